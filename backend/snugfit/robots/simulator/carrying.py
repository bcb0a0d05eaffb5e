"""Takes a run over from one model into the next."""

from typing import Any

import mujoco

# What the drives have set, and a rebuilt model must keep.
_JOINT_SETTINGS = ("dof_armature", "dof_damping", "dof_frictionloss", "dof_solimp", "dof_solref")
_ACTUATOR_SETTINGS = ("actuator_gainprm", "actuator_biasprm", "actuator_forcerange")


def carry_over(old: Any, old_data: Any, new: Any) -> Any:
    """Data for the new model. Links, jaws and each named joint that both models have keep their settings and state."""
    for index in range(new.nbody):
        body = new.body(index)
        if body.name.startswith("link"):
            body.mass = old.body(body.name).mass
        if body.name.startswith("jaw"):
            body.pos = old.body(body.name).pos
    names = (new.joint(index).name for index in range(new.njnt))
    shared = [name for name in names if name and mujoco.mj_name2id(old, mujoco.mjtObj.mjOBJ_JOINT, name) >= 0]
    joints = [(new.joint(name), old.joint(name)) for name in shared]
    for joint, before in joints:
        for setting in _JOINT_SETTINGS:
            getattr(new, setting)[joint.dofadr] = getattr(old, setting)[before.dofadr]
        new.qpos_spring[joint.qposadr] = old.qpos_spring[before.qposadr]
    mujoco.mj_setConst(new, mujoco.MjData(new))
    for setting in _ACTUATOR_SETTINGS:
        getattr(new, setting)[:] = getattr(old, setting)
    data = mujoco.MjData(new)
    for joint, before in joints:
        data.qpos[joint.qposadr] = old_data.qpos[before.qposadr]
        data.qvel[joint.dofadr] = old_data.qvel[before.dofadr]
    data.ctrl[:], data.time = old_data.ctrl, old_data.time
    return data
