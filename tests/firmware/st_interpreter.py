"""A strict interpreter for the part of IEC 61131-3 Structured Text that libsup writes.

It refuses what a compiler would: a name that is undeclared, declared twice or reserved, and a
mismatch of types. At run time it refuses an overflow and an index out of bounds, and it evaluates
every operand. Names are in upper case here, and a value of an enumeration is its name.
"""

import re
from dataclasses import dataclass, field
from typing import Any

TOKEN = re.compile(
    r"\s+|\(\*(?:(?!\(\*|\*\)).)*\*\)|(T#\d+(?:MS|S|H)|%[IQM][XBWDL][\d.]+|\d+"
    r"|[A-Z](?:_?[A-Z0-9])*(?!\w)|:=|<>|<=|>=|\.\.|(?!\(\*)[-+*/=<>()\[\],;:.])",
    re.DOTALL,
)
BITS = {"SINT": 8, "INT": 16, "DINT": 32, "LINT": 64}
RANGES = {name: (-(2 ** (n - 1)), 2 ** (n - 1) - 1) for name, n in BITS.items()}
RANGES |= {"U" + name: (0, 2**n - 1) for name, n in BITS.items()} | {"TIME": (0, 2**31 - 1)}
MILLISECONDS = {"MS": 1, "S": 1000, "H": 3600000}
KEYWORDS = {*RANGES, "BOOL", "TON", "TRUE", "FALSE", "AND", "OR", "XOR", "NOT", "MOD", "AT", "OF"}
KEYWORDS |= {"IF", "THEN", "ELSE", "ELSIF", "CASE", "WHILE", "DO", "REPEAT", "UNTIL", "FOR", "TO"}
KEYWORDS |= {"VAR", "CONSTANT", "ARRAY", "TYPE", "TASK", "ON", "WITH", "STEP", "EXIT", "RETURN"}
KEYWORDS |= {"END_VAR", "END_IF", "END_CASE", "END_TYPE", "VAR_INPUT", "VAR_OUTPUT", "PROGRAM"}
LEVELS = [["OR"], ["AND"], ["=", "<>"], ["<", ">", "<=", ">="], ["+", "-"], ["*", "/", "MOD"]]
COMPOUNDS = ("IF", "CASE", "WHILE", "REPEAT")
SPELLINGS = {"OR": "|", "AND": "&", "=": "==", "<>": "!="}


class Refusal(Exception):
    pass


def require(condition, message):
    if not condition:
        raise Refusal(message)


def tokens_of(text):
    text = re.sub("[a-z]+", lambda match: match[0].upper(), text)
    tokens, place = [], 0
    while place < len(text):
        match = TOKEN.match(text, place)
        if not match:
            raise Refusal(f"cannot read {text[place : place + 40]!r}")
        tokens += [match[1]] if match[1] else []
        place = match.end()
    return tokens


def fit(value, least, most):
    if not least <= value <= most:
        raise Refusal(f"{value} is not from {least} to {most}")
    return value


def divide(left, right):
    return abs(left) // abs(right) * (1 if (left < 0) == (right < 0) else -1)


def remainder(left, right):
    return left - right * divide(left, right)


@dataclass
class Variable:
    section: str
    kind: Any  # a type's name, or (length, that of the elements)
    initial: Any = None
    address: Any = None


@dataclass
class Unit:
    variables: dict = field(default_factory=dict)
    body: Any = None


class Instance:
    """Of a unit. Its variables are its attributes, and a call takes inputs by name."""

    def __init__(self, project, name):
        self.unit = project.units[name]
        for key, variable in self.unit.variables.items():
            initial = variable.initial
            setattr(self, key, project.default(variable.kind) if initial is None else initial)

    def __call__(self, **inputs):
        self.__dict__.update(inputs)
        self.unit.body(self)
        return self


class Project:
    def __init__(self, text):
        self.now = 0  # in milliseconds, for TON
        self.tokens = [*tokens_of(text), ""][::-1]
        self.types: dict = {}
        self.values: dict = {}  # to their types
        self.locals: set = set()
        self.functions: set = set()
        self.program = None
        timer = {"IN": Variable("VAR_INPUT", "BOOL"), "PT": Variable("VAR_INPUT", "TIME")}
        timer |= {"ET": Variable("VAR_OUTPUT", "TIME"), "since": Variable("VAR", "LINT", -1)}
        self.units = {"TON": Unit(timer, self.run_timer)}
        self.unit = Unit()
        self.expect("TYPE")
        while not self.accept("END_TYPE"):
            self.read_type()
        while self.peek() in ("FUNCTION", "FUNCTION_BLOCK", "PROGRAM"):
            self.read_unit()
        if self.peek():
            self.read_configuration()

    def run_timer(self, timer):
        timer.since = -1 if not timer.IN else self.now if timer.since < 0 else timer.since
        timer.ET = min(self.now - timer.since, timer.PT) if timer.IN else 0

    def default(self, kind):
        if isinstance(kind, tuple):
            return [self.default(kind[1])] * kind[0]
        if kind in self.units:
            return Instance(self, kind)
        return self.types[kind][0] if kind in self.types else False if kind == "BOOL" else 0

    def peek(self):
        return self.tokens[-1]

    def accept(self, token):
        return self.peek() == token and self.tokens.pop()

    def expect(self, *tokens):
        for token in tokens:
            if not self.accept(token):
                raise Refusal(f"expected {token} before {' '.join(self.tokens[:-12:-1])}")

    def new_name(self, taken):
        name = self.tokens.pop()
        is_word = name.isidentifier() and name not in KEYWORDS
        is_new = all(name not in each for each in (taken, self.types, self.values, self.units))
        require(is_word and is_new, f"{name} cannot be declared")
        return name

    def list_until(self, end, read):
        items = [read()]
        while self.accept(","):
            items.append(read())
        self.expect(end)
        return items

    def read_kind(self):
        if self.accept("ARRAY"):
            self.expect("[", "0", "..")
            length = int(self.tokens.pop()) + 1
            self.expect("]", "OF")
            return (length, self.read_kind())
        name = self.tokens.pop()
        require(any(name in each for each in (RANGES, self.types, self.units, ["BOOL"])), name)
        return self.types[name] if isinstance(self.types.get(name), tuple) else name

    def read_type(self):
        name = self.new_name(())
        self.expect(":")
        if self.accept("("):
            self.types[name] = []
            while not self.types[name] or self.accept(","):
                self.types[name].append(self.new_name(()))
                self.values[self.types[name][-1]] = name
            self.expect(")")
        else:
            self.types[name] = self.read_kind()
        self.expect(";")

    def read_variable(self, section):
        name = self.new_name(self.unit.variables)
        address = self.tokens.pop() if self.accept("AT") else None
        self.expect(":")
        variable = Variable(section, self.read_kind(), address=address)
        if self.accept(":=") and self.accept("["):
            variable.initial = self.list_until("]", lambda: eval(self.value_of("DINT")))
            require(len(variable.initial) == variable.kind[0], f"the length of {name}")
        elif self.peek() != ";":
            variable.initial = eval(self.value_of(variable.kind))
        self.expect(";")
        self.unit.variables[name] = variable
        self.locals.add(name)

    def read_unit(self):
        keyword, name = self.tokens.pop(), self.new_name(self.locals)
        self.unit = Unit()
        if keyword == "FUNCTION":
            self.expect(":")
            self.unit.variables[name] = Variable("VAR", self.read_kind())
            self.functions.add(name)
        while self.peek() in ("VAR", "VAR_INPUT", "VAR_OUTPUT"):
            section = self.tokens.pop()
            section = self.accept("CONSTANT") or section
            self.read_variable(section)
            while not self.accept("END_VAR"):
                self.read_variable(section)
        scope = {"fit": fit, "divide": divide, "remainder": remainder, "new": self.default}
        exec("\n".join(["def body(v):", *self.block()]), scope)
        self.expect("END_" + keyword)
        self.unit.body = scope["body"]
        self.units[name] = self.unit

    def read_configuration(self):
        shape = r"CONFIGURATION \w+ RESOURCE \w+ ON PLC TASK (\w+) \( INTERVAL := T#\w+ , PRIORITY "
        shape += r":= \d+ \) ; PROGRAM \w+ WITH \1 : (\w+) ; END_RESOURCE END_CONFIGURATION "
        match = re.fullmatch(shape, " ".join(reversed(self.tokens)))
        self.program = match and match[2]
        require(self.program in self.units, "the configuration")

    # Statements, as lines of Python.

    def block(self):
        lines = self.statement()
        while self.peek() in COMPOUNDS or self.peek() in self.unit.variables:
            lines += self.statement()
        return [" " + line for line in lines]

    def guarded(self, head, end):
        condition = self.value_of("BOOL")
        self.expect(end)
        return [f"{head} {condition}:", *self.block()]

    def statement(self):
        if self.accept("IF"):
            lines = self.guarded("if", "THEN")
            while self.accept("ELSIF"):
                lines += self.guarded("elif", "THEN")
            lines += ["else:", *self.block()] if self.accept("ELSE") else []
            self.expect("END_IF")
        elif self.accept("CASE"):
            lines = self.case()
        elif self.accept("WHILE"):
            lines = self.guarded("while", "DO")
            self.expect("END_WHILE")
        elif self.accept("REPEAT"):
            lines = ["while True:", *self.block()]
            self.expect("UNTIL")
            lines.append(f" if {self.value_of('BOOL')}: break")
            self.expect("END_REPEAT")
        else:
            lines = [self.call() if self.tokens[-2] == "(" else self.assignment()]
        self.expect(";")
        return lines

    def case(self):
        selector, kind = self.expression()
        self.expect("OF")
        lines = [f"selector = {selector}"]
        seen: set = set()
        while not seen or self.peek() not in ("ELSE", "END_CASE"):
            labels = self.list_until(":", lambda: self.value_of(kind))
            require(seen.isdisjoint(labels), f"{labels} come twice")
            lines += [f"{'elif' if seen else 'if'} selector in ({','.join(labels)},):"]
            lines += self.block()
            seen.update(labels)
        lines += ["else:", *self.block()] if self.accept("ELSE") else []
        self.expect("END_CASE")
        return lines

    def variable(self, unit, sections):
        name = self.tokens.pop()
        require(name in unit.variables and unit.variables[name].section in sections, name)
        return name, unit.variables[name].kind

    def call(self):
        name, kind = self.variable(self.unit, ["VAR"])

        def argument():
            formal, wanted = self.variable(self.units[kind], ["VAR_INPUT"])
            self.expect(":=")
            return f"{formal}={self.value_of(wanted)}"

        self.expect("(")
        return f"v.{name}({', '.join(self.list_until(')', argument))})"

    def assignment(self):
        target, kind = self.place(["VAR", "VAR_OUTPUT"])
        self.expect(":=")
        return f"{target} = {self.value_of(kind)}"

    # Expressions, as Python with a type. That of a literal number is the number.

    def place(self, sections):
        name, kind = self.variable(self.unit, sections)
        if self.accept("."):
            member, kind = self.variable(self.units[kind], ["VAR_OUTPUT"])
            name += "." + member
        if self.accept("["):
            name, kind = f"{name}[fit({self.value_of('DINT')}, 0, {kind[0] - 1})]", kind[1]
            self.expect("]")
        return f"v.{name}", kind

    def common(self, left, right):
        if isinstance(left, int):
            left, right = right, left
        if isinstance(right, int) and left in RANGES and left != "TIME":
            fit(right, *RANGES[left])
        else:
            require(left == right or isinstance(left, int), f"{left} meets {right}")
        return "DINT" if isinstance(left, int) else left

    def value_of(self, kind):
        code, found = self.expression()
        self.common(kind, found)
        return f"list({code})" if isinstance(kind, tuple) else code

    def expression(self, level=0):
        if level == len(LEVELS):
            return self.operand()
        left, kind = self.expression(level + 1)
        while self.peek() in LEVELS[level]:
            operator = self.tokens.pop()
            right, other = self.expression(level + 1)
            kind = self.common(kind, other)
            require(kind == "BOOL" if level < 2 else level == 2 or kind in RANGES, operator)
            if operator in ("/", "MOD"):
                left = f"{'divide' if operator == '/' else 'remainder'}({left}, {right})"
            else:
                left = f"{left} {SPELLINGS.get(operator, operator)} {right}"
            if level >= 4:
                left = f"fit({left}, {RANGES[kind][0]}, {RANGES[kind][1]})"
            elif level >= 2:
                left, kind = f"({left})", "BOOL"
        return left, kind

    def function(self):
        name = self.tokens.pop()
        self.expect("(")
        if name in self.functions:
            result, *inputs = self.units[name].variables.items()
            kinds = iter(inputs)
            values = self.list_until(")", lambda: self.value_of(next(kinds)[1].kind))
            pairs = [f"{each[0]}={value}" for each, value in zip(inputs, values, strict=True)]
            return f"new({name!r})({', '.join(pairs)}).{name}", result[1].kind
        source, _, target = name.partition("_TO_")
        code = self.value_of(source)
        self.expect(")")
        least, most = RANGES[target]
        if source != "BOOL" and RANGES[source][1] - RANGES[source][0] == most - least:
            return f"(({code} - {least}) % {most - least + 1} + {least})", target
        return f"fit(int({code}), {least}, {most})", target

    def operand(self):
        token = self.peek()
        if token in self.unit.variables:
            return self.place(["VAR", "VAR_INPUT", "VAR_OUTPUT", "CONSTANT"])
        if token in self.functions or ("_TO_" in token and token not in self.values):
            return self.function()
        self.tokens.pop()
        if token == "(":
            code, kind = self.expression()
            self.expect(")")
            return f"({code})", kind
        if token == "NOT":
            code, kind = self.operand()
            return f"(not {code})", self.common(kind, "BOOL")
        if token == "-":
            code, kind = self.operand()
            if isinstance(kind, int):
                return f"(-{code})", -kind
            return f"fit(-{code}, {RANGES[kind][0]}, {RANGES[kind][1]})", kind
        if time := re.fullmatch(r"T#(\d+)(\w+)", token):
            return str(int(time[1]) * MILLISECONDS[time[2]]), "TIME"
        if token.isdigit():
            return token, int(token)
        if token in ("TRUE", "FALSE"):
            return token.title(), "BOOL"
        require(token in self.values, f"{token} is not declared")
        return repr(token), self.values[token]
