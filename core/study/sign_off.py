"""What the people who answer for a study say of it."""

from dataclasses import dataclass

from core.names import clean_name, clean_text


@dataclass(frozen=True)
class SignOff:
    """Any of them may be blank."""

    recommendation: str = ""
    author: str = ""
    checker: str = ""

    def __post_init__(self) -> None:
        object.__setattr__(self, "recommendation", clean_text(self.recommendation))
        for role in ("author", "checker"):
            name = getattr(self, role).strip()
            object.__setattr__(self, role, clean_name(name) if name else "")

    def __bool__(self) -> bool:
        return bool(self.recommendation or self.author or self.checker)
