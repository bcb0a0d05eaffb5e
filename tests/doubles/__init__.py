"""Stand-ins for robot controllers and sensors: the maker's protocol on 127.0.0.1, with our simulator behind it.

They are written from the protocols, and share no conversion with the drivers. ``peer.Peer`` starts and steers them.
"""
