"""Small documents for tests of the store and the server."""

from snugfit.geometry.meshes import box_mesh, stl_bytes

BRICK = stl_bytes(box_mesh((10, 20, 30)))


def skill(name="pause", **changes):
    """Stands still for as long as it is told."""
    action = {"name": "hold", "until": "time >= span", "within": {"time": "900 s"}}
    parameters = {"span": {"type": "time", "default": "0.2 s"}}
    return {"format": 1, "kind": "skill", "name": name, "parameters": parameters, "actions": [action]} | changes


def cell(name="bench", mesh=None, **changes):
    shape = {"mesh": mesh, "units": "mm"} if mesh else {"box": ["10 mm", "20 mm", "30 mm"]}
    contents = {"robot": {"model": "ur5e"}, "tools": [{"name": "gripper"}], "parts": [{"name": "brick", **shape}]}
    return {"format": 1, "kind": "cell", "name": name, **contents} | changes


def task(name="short", span="0.2 s", **changes):
    steps = [{"name": "wait", "skill": "pause", "with": {"span": span}}]
    return {"format": 1, "kind": "task", "name": name, "cell": "bench", "steps": steps} | changes


def assembly(name="stack", **changes):
    operations = [{"name": "join", "mate": "seat"}]
    return {"format": 1, "kind": "assembly", "name": name, "cell": "bench", "operations": operations} | changes


def furnish(api):
    """Gives a server the tasks 'short', and 'long', which lasts until something ends it."""
    for data in (skill(), cell(), task(), task("long", "800 s")):
        assert api.post(f"/{data['kind']}s", json=data).status_code == 201


def family():
    """The tasks 'free' and 'pinned' run the skill 'outer', which runs 'inner'."""
    steps = [{"name": "go", "skill": "outer"}]
    outer = skill("outer", afterwards=[{"name": "call", "skill": "inner"}])
    pinned = task("pinned", steps=steps, pins={"inner": 1, "outer": 1})
    return [skill("inner"), outer, cell(), task("free", steps=steps), pinned]


def limit_stock(monkeypatch, *names):
    """A store that loads only these stock documents opens far sooner."""
    from snugfit.store import stock

    every = stock.stock_files
    monkeypatch.setattr(stock, "stock_files", lambda kind: {n: path for n, path in every(kind).items() if n in names})
