import pytest
from cells import Rig, at, box

from snugfit.errors import RobotFault


def changes(rig, name, seconds):
    """The times at which an input changes."""
    values = [rig.robot.read().inputs[name]] + [reading.inputs[name] for reading in rig.wait(seconds)]
    return [tick * rig.layout.period for tick in range(len(values) - 1) if values[tick] != values[tick + 1]]


def test_constant_inputs_read_their_value():
    rig = Rig(inputs=[{"name": "air", "value": True}, {"name": "door"}])
    assert rig.robot.read().inputs == rig.wait(0.1)[-1].inputs == {"air": True, "door": False}


def test_input_follows_an_output_after_its_own_delay_and_the_robots():
    rig = Rig(outputs=["clamp"], inputs=[{"name": "clamped", "follows": "clamp", "delay": "100 ms"}])
    rig.robot.set_output("clamp", True)
    assert changes(rig, "clamped", 0.04) == []
    rig.robot.set_output("clamp", False)
    assert changes(rig, "clamped", 0.3) == pytest.approx([0.108 - 0.04, 0.108])


def test_input_senses_the_surface_of_a_passing_part():
    crate = box("crate", (20, 20, 20), at(-30, 0, 10), moves={"velocity": ["100 mm/s", 0, 0]})
    eye = {"name": "present", "senses": "crate", "at": "eye", "within": "5 mm"}
    rig = Rig(parts=[crate], frames=[{"name": "eye", **at(0, 13, 10)}], inputs=[eye])

    # 3 mm to the side, it sees 4 mm past each end of the crate.
    assert changes(rig, "present", 0.6) == pytest.approx([0.16 + 0.004, 0.44 + 0.004], abs=0.005)


def test_sensor_on_the_tool_goes_with_it():
    eye = {"name": "near", "senses": "stand", "at": "gripper", "within": "5 mm"}
    rig = Rig(parts=[box("stand", (60, 60, 90), at(0, 0, 45))], inputs=[eye])
    assert not rig.move((0, 0, -4.5)).inputs["near"]
    assert rig.move((0, 0, -1)).inputs["near"]


def test_unknown_output_is_a_fault():
    with pytest.raises(RobotFault, match="no output called 'horn'"):
        Rig().robot.set_output("horn", True)
