"""From raw readings to the wrench on the tool. No I/O. Internal."""
