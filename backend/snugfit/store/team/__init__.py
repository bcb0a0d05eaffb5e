"""Who may use a server, and what they did: users, their sessions and tokens, and the audit log."""

from snugfit.store.database import Database
from snugfit.store.team.audit import Audit
from snugfit.store.team.credentials import Credentials
from snugfit.store.team.users import Users


class Team:
    """It keeps nothing in memory, so a command may change it beside a running server."""

    def __init__(self, database: Database) -> None:
        self.users = Users(database)
        self.credentials = Credentials(database)
        self.audit = Audit(database)
