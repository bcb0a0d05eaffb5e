"""Elements of a page, by their exact accessible names, and dragging them."""


def button(scope, name):
    return scope.get_by_role("button", name=name, exact=True)


def field(scope, name):
    return scope.get_by_role("textbox", name=name, exact=True)


def card(scope, name):
    return scope.get_by_role("listitem", name=name, exact=True)


def centre(element):
    box = element.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def drag(page, source, target):
    """To an element or a point. A drop lands where the page last showed that it would, so each move is drawn first."""
    source.hover()
    page.mouse.down()
    for steps in (4, 1):
        page.mouse.move(*(target if isinstance(target, tuple) else centre(target)), steps=steps)
        page.evaluate("() => new Promise((drawn) => requestAnimationFrame(() => setTimeout(drawn, 50)))")
    page.mouse.up()
