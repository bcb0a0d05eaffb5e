"""Runs franky-sim or franka-sim on 127.0.0.1, in that simulator's own environment. It imports nothing of Snugfit.

It prints a line once it listens. When its input closes, it prints what it has logged, as JSON, and ends.
"""

import json
import os
import select
import socket
import sys
import threading
import time
import xml.etree.ElementTree as ET
from pathlib import Path

import mujoco
import numpy as np

HOST = "127.0.0.1"


class Loopback(socket.socket):
    """Both simulators would have their datagram sockets on every interface."""

    def __init__(self, *arguments, **keys):
        super().__init__(*arguments, **keys)
        if self.type == socket.SOCK_DGRAM:
            super().bind((HOST, 0))

    def bind(self, address):
        if self.type != socket.SOCK_DGRAM:
            super().bind((HOST, address[1]))


def end_with_input(result):
    def wait():
        sys.stdin.read()
        print(json.dumps(result()), flush=True)
        os._exit(0)

    threading.Thread(target=wait, daemon=True).start()
    print("ready", flush=True)


def wall(start, seed):
    """The probe and the plate of tests/pressing.py. While it is steered, it logs the time, the true force along z,
    and the degrees between the fingers' stroke and y.

    franky-sim estimates no wrench, so that is filled in from its contacts, with noise. It waits for each answer.
    """
    from franky_sim.franka_robot_server import FrankaRobotServer
    from franky_sim.mujoco_simulator import MujocoSimulator

    simulator, random, log = MujocoSimulator(), np.random.default_rng(seed), []
    simulator.init()
    robot = simulator.add_robot(initial_q=start, initial_hand_width=0.01)
    link = simulator.worldbody.find(".//body[@name='robot0_fr3_link7']")
    ET.SubElement(ET.SubElement(link, "body", name="probe", pos="0 0 0.257"), "geom", type="box", size=".005 .005 .01")
    ET.SubElement(simulator.worldbody, "geom", type="box", size="0.03 0.03 0.005", pos="0.48 0 0.073")

    class Server(FrankaRobotServer):
        answered = None

        def _handle_udp_command(self, data):
            super()._handle_udp_command(data)
            self.answered = int.from_bytes(data[:8], "little") if self.current_motion_id else None

        def _get_state_bytes(self):
            state, model, data = self.robot_state, simulator.model, simulator.data
            mujoco.mj_rnePostConstraint(model, data)
            probe = model.body("probe")
            torque, force = data.cfrc_ext[probe.id].reshape(2, 3)
            X_OK = np.reshape(state.O_T_EE, (4, 4)).T
            torque = torque + np.cross(data.subtree_com[probe.rootid[0]] - X_OK[:3, 3], force)
            if self.current_motion_id:
                log.append((data.time, force[2], np.degrees(np.arcsin(abs(X_OK[0, 1])))))
            wrench = -np.array((force, torque)) @ X_OK[:3, :3] + random.normal(0, ((0.05,), (0.002,)), (2, 3))
            return state.replace(K_F_ext_hat_K=tuple(wrench.ravel())).pack_state()

    server = Server(robot, [HOST])
    server.init()
    simulator.start()
    end_with_input(lambda: log)
    while True:
        if not server.current_motion_id:
            time.sleep(0.005)
        while server.current_motion_id and server.answered and server.answered < server._FrankaServer__message_id - 1:
            if server._tcp_socket in select.select([server._tcp_socket, server._FrankaServer__udp_socket], [], [])[0]:
                break
            server._process_udp_commands()
        server.process_commands()
        simulator.step()
        server.send_state()


def limits(model, pace):
    """With its motion limits on. Logs how many cycles had no answer in time, and how many were steered.

    Its model of the arm comes from franky-sim, to spare a download.
    """
    from franka_sim.franka_sim_server import FrankaSimServer

    log = [0, 0]

    class Server(FrankaSimServer):
        def _drain_gate(self, answer_deadline=0.0):
            if pace == "lockstep":
                self._DRAIN_GATE_TIMEOUT, answer_deadline = 10.0, answer_deadline + 10.0
            waited = super()._drain_gate(answer_deadline)
            log[1] += bool(self.current_motion_id)
            return waited

        def _extrapolate_missed_cycle(self, closed_id):
            log[0] += 1
            super()._extrapolate_missed_cycle(closed_id)

        def _absorb_within_motion_limits(self, command, *, fresh):
            return (fresh or pace != "dropping") and super()._absorb_within_motion_limits(command, fresh=fresh)

    tree, os.environ["FR3_MJCF"] = ET.parse(model), str(Path(sys.prefix) / "fr3.xml")
    root = tree.getroot()
    root.find("compiler").set("meshdir", str(Path(model).parent / "meshes"))
    link = root.find(".//body[@name='fr3_link7']")
    link.remove(link.find("body"))
    for tag in ("tendon", "equality", "contact", "keyframe"):
        for each in root.findall(tag):
            root.remove(each)
    root.find("actuator").remove(root.find("actuator/*[@tendon]"))
    tree.write(os.environ["FR3_MJCF"])
    server = Server(host=HOST, enforce_motion_limits=True, enforce_comm_constraints=False)
    threading.Thread(target=server.start, daemon=True).start()
    while not server.physics_sim.running:
        time.sleep(0.05)
    end_with_input(lambda: log)
    threading.Event().wait()


if __name__ == "__main__":
    socket.socket = Loopback
    {"franky-sim": wall, "franka-sim": limits}[sys.argv[1]](*json.loads(sys.argv[2]))
