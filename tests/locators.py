"""Elements of a page, by their exact accessible names."""


def button(scope, name):
    return scope.get_by_role("button", name=name, exact=True)


def field(scope, name):
    return scope.get_by_role("textbox", name=name, exact=True)


def card(scope, name):
    return scope.get_by_role("listitem", name=name, exact=True)
