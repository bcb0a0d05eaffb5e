import socket
import sys
from contextlib import closing, contextmanager

import numpy as np
import pytest
from abb_robot_client._egm_protobuf import egm_pb2
from cells import layout_of
from contract import glide, hold, shifts
from doubles.egm import free_port
from programs import TWO_ARMS

from snugfit.documents.terms import constant
from snugfit.errors import DriverError, RobotFault
from snugfit.robots.drivers.egm import Channel
from snugfit.robots.drivers.registry import open_robot
from snugfit.robots.drivers.settings import DriverSettings

MODELS = {"ur": "ur5e", "egm": "irb120"}
# For tests that wait for it to run out.
SHORT = "1.5 s"


@contextmanager
def standing(peer, kind, changes=None, layout=None, **keys):
    layout = layout or layout_of(robot={"model": MODELS[kind]})
    with (
        peer.robot(kind, layout, **keys) as settings,
        open_robot(layout, DriverSettings(**settings | (changes or {}))) as robot,
    ):
        yield robot, np.array(layout.start)


def assert_stopped(times, targets, since, within):
    moving = np.abs(np.diff(targets, axis=0)).max(axis=1) / np.diff(times) > 0.005
    assert since < times[1:][moving][-1] < min(since + within, times[-1] - 0.05)


@pytest.mark.parametrize("kind", MODELS)
def test_the_arm_comes_to_rest_within_the_watchdog_time_when_commands_cease(peer, kind):
    with standing(peer, kind, {"patience": SHORT, "watchdog": "350 ms"}) as (robot, q):
        robot.activate()
        last = glide(robot, q, np.full(6, 0.2), 0.4, share=0.5)
        ceased = peer.now()
        peer.wait(0.42)
        with pytest.raises(RobotFault, match="No command came for 40 ms"):
            robot.read()
        with pytest.raises(RobotFault, match="No command came"):
            robot.activate()
        times, targets, _, _ = peer.log()
    assert last.qd[0] > 0.75
    assert_stopped(times, targets, ceased, 0.35)
    # It went on for the 40 ms, and then braked at 500°/s² or more.
    assert 0 < (targets[-1] - last.q).max() < last.qd[0] * 0.05 + last.qd[0] ** 2 / (2 * np.radians(500))


def test_a_move_too_fast_to_stop_within_the_watchdog_time_is_refused(peer):
    with standing(peer, "egm", {"watchdog": "80 ms"}) as (robot, q):
        robot.activate()
        with pytest.raises(RobotFault, match="too fast to stop within the watchdog's 80 ms"):
            glide(robot, q, np.full(6, 0.2), 0.4)


@pytest.mark.parametrize(
    ("kind", "mishap", "reason"),
    [
        ("ur", "unplug", "No link to the robot at 127.0.0.1"),
        ("ur", "hang", "no fresh data"),
        ("ur", "freeze", "no fresh data"),
        ("ur", "protective_stop", "is in a protective stop"),
        ("egm", "unplug", "No link to the robot at 127.0.0.1"),
        ("egm", "freeze", "only stale messages"),
        ("egm", "protective_stop", "is in a protective stop"),
    ],
)
def test_a_mishap_in_motion_is_a_named_fault(peer, kind, mishap, reason):
    with standing(peer, kind, {"timeout": SHORT}) as (robot, q):
        robot.activate()
        with pytest.raises(RobotFault, match=reason):
            last = glide(robot, q, np.full(6, 0.01), 0.1, share=0.5)
            getattr(peer, mishap)()
            hold(robot, last.q, 60)


def test_a_stopped_robot_can_be_read_and_signalled_but_not_started(peer):
    with standing(peer, "egm", wiring={"outputs": {"fault": 5}}) as (robot, _):
        peer.protective_stop()
        while robot.halted is None:
            robot.read()
        with pytest.raises(RobotFault, match="protective stop"):
            robot.activate()
        robot.set_output("fault", True)
        robot.close()
        assert peer.outputs() == 1 << 5


@pytest.mark.parametrize(
    ("spoilt", "reason"),
    [({"status": 0x80020000}, "is saturated"), ({"frozen": True}, "stale data"), ({"silent": True}, "does not answer")],
)
def test_a_failing_sensor_is_a_named_fault(peer, spoilt, reason):
    with standing(peer, "egm", {"timeout": SHORT}, sensors=[{}]) as (robot, q):
        robot.activate()
        peer.spoil_sensor(**spoilt)
        with pytest.raises(RobotFault, match=f"The force sensor at 127.0.0.1 .*{reason}"):
            hold(robot, q, 60)


def test_yumis_axes_get_their_own_targets_and_a_stranger_is_not_heard(peer):
    layout = layout_of(**TWO_ARMS)
    q, shift = np.array(layout.start), shifts(layout)
    forged = egm_pb2.EgmRobot()
    forged.header.seqno = 5000
    forged.feedBack.joints.joints.extend([0] * 6)
    with peer.robot("egm", layout) as settings, open_robot(layout, DriverSettings(**settings)) as robot:
        assert "wrist" not in robot.capabilities.signals
        robot.activate()
        with socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as stranger:
            stranger.sendto(forged.SerializeToString(), ("127.0.0.1", settings["options"]["ports"]["left"]))
        glide(robot, q, shift, 0.2)
        hold(robot, q + shift, 0.02)
        # The speed reference has the right unit, or the controller would still be on its way.
        np.testing.assert_allclose(peer.log()[1][-1], q + shift, atol=3e-4)


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux has a second loopback address")
def test_a_stranger_who_speaks_first_is_not_taken_for_the_robot():
    port = free_port()
    with closing(Channel("127.0.0.1", port, 6)) as channel:
        for source, degrees in (("127.0.0.2", 90), ("127.0.0.1", None), ("127.0.0.1", 180)):
            message = egm_pb2.EgmRobot(feedBack={"joints": {"joints": [degrees or 0] * 6}})
            with socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as sender:
                sender.bind((source, 0))
                sender.sendto(message.SerializeToString() if degrees else b"\xff noise", ("127.0.0.1", port))
        np.testing.assert_allclose(channel.receive(10), np.pi)


def test_the_default_watchdog_lets_every_stock_robot_reach_its_top_speed():
    defaults = DriverSettings(driver="any", address="127.0.0.1")
    for model in ("ur5e", "fr3", "yumi", "irb120", "irb140"):
        joints = layout_of(robot={"model": model}, start=[]).mechanism.joints
        braking = max(joint.speed / joint.acceleration for joint in joints)
        assert constant(defaults.coast) + braking + 0.03 < constant(defaults.watchdog), model


def test_a_cell_with_another_robot_is_refused(peer):
    six, yumi = layout_of(robot={"model": "irb120"}), layout_of(**TWO_ARMS)
    with peer.robot("egm", six) as settings:
        ports = {"right": settings["options"]["ports"]["arm"], "left": settings["options"]["signal_port"]}
        with pytest.raises(DriverError, match="has 6 joints, and the cell's has 7"):
            open_robot(yumi, DriverSettings(**settings | {"options": {"ports": ports}}))


def test_a_cb3_has_no_sensor_and_a_lowered_slider_is_refused(peer):
    with standing(peer, "ur", version=(3, 15), slider=0.5) as (robot, _):
        assert "wrist" not in robot.capabilities.signals
        with pytest.raises(RobotFault, match="speed slider"):
            robot.activate()


@pytest.mark.parametrize(("kind", "sensors"), [("ur", []), ("egm", [{}])])
def test_a_device_that_is_not_there_is_a_named_fault(peer, kind, sensors):
    layout = layout_of()
    with peer.robot(kind, layout, sensors=sensors) as settings:
        peer.unplug()
        with pytest.raises(RobotFault, match=r"at 127\.0\.0\.1 .* Check its power, its cable and its address"):
            open_robot(layout, DriverSettings(**settings))
