"""``snugfit examples``."""

from snugfit.cli.output import JsonFlag, emit


def examples(as_json: JsonFlag = False) -> None:
    """List the stock examples. Each name is accepted wherever TASK is."""
    from snugfit.documents.files import read_document
    from snugfit.documents.library import stock_files

    tasks = [read_document(path).document for path in stock_files("task").values()]
    width = max(len(task.name) for task in tasks)
    emit(
        [{"name": task.name, "description": task.description} for task in tasks],
        as_json,
        "\n".join(f"{task.name:{width}}  {task.description}" for task in tasks),
    )
