"""ATI Net F/T, through ``pynetft``. Counts per unit and the units are read from the sensor."""

import time

import numpy as np

from snugfit.documents.fields import Model
from snugfit.errors import RobotFault
from snugfit.geometry.poses import Array
from snugfit.robots.drivers.driver import ForceSensor, library
from snugfit.robots.drivers.settings import Port, SensorSettings

_POUND, _KILOPOND = 4.4482216152605, 9.80665
_FORCES = {"N": 1.0, "kN": 1e3, "lbf": _POUND, "klbf": 1e3 * _POUND, "kgf": _KILOPOND}
_TORQUES = {
    "N-m": 1.0,
    "N-mm": 1e-3,
    "kN-m": 1e3,
    "lbf-in": 0.0254 * _POUND,
    "lbf-ft": 0.3048 * _POUND,
    "kgf-cm": 0.01 * _KILOPOND,
}
# Seconds for the sensor's web page, and for its first record.
_FIRST_ANSWER = 3.0


class Options(Model):
    port: Port = 49152
    http_port: Port = 80


class NetFt(ForceSensor):
    def __init__(self, settings: SensorSettings, timeout: float) -> None:
        options, netft = settings.options_as(Options), library("pynetft", "netft")
        self._name, self._timeout = f"The force sensor at {settings.address}", timeout
        config = netft.Config(
            sensor_host=settings.address,
            rdt_port=options.port,
            http_port=options.http_port,
            receive_timeout=timeout,
            configuration_connect_timeout=_FIRST_ANSWER,
            configuration_timeout=_FIRST_ANSWER,
            # A sensor that comes back may have a new bias or calibration.
            recovery_policy=netft.RecoveryPolicy.FAIL_STOP,
        )
        self._client = netft.Client(config)
        self._sequence, self._fresh_at = -1, 0.0
        try:
            self._client.start()
            self._client.wait_for_first_sample(timeout + 2 * _FIRST_ANSWER)
            self.wrench()
        except (RobotFault, netft.NetFTError) as error:
            self.close()
            raise error if isinstance(error, RobotFault) else self._silent(str(error)) from None

    def wrench(self) -> Array:
        sample, now = self._client.latest_sample(), time.monotonic()
        if sample is not None and sample.rdt_sequence != self._sequence:
            self._sequence, self._fresh_at = sample.rdt_sequence, now
        else:
            health = self._client.health()
            if (code := health.fault_code.value) == "serious_status":
                status = f"0x{health.last_status:08x}"
                raise RobotFault(f"{self._name} is saturated or broken (status {status}). Take the load off it.")
            if code in ("ft_stall", "ft_backward"):
                raise RobotFault(f"{self._name} gives stale data: it repeats a measurement. Switch it off and on.")
            if code != "none" or sample is None or now - self._fresh_at > self._timeout:
                raise self._silent(health.last_error or "no data")
        if sample.force_unit.value not in _FORCES or sample.torque_unit.value not in _TORQUES:
            raise RobotFault(f"{self._name} measures in unknown units. Choose N and N-m on its web page.")
        wrench = np.array(sample.wrench)
        wrench[:3] *= _FORCES[sample.force_unit.value]
        wrench[3:] *= _TORQUES[sample.torque_unit.value]
        return wrench

    def close(self) -> None:
        self._client.stop()

    def _silent(self, why: str) -> RobotFault:
        return RobotFault(f"{self._name} does not answer ({why}). Check its power, its cable and its address.")
