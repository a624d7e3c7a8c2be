"""The sheets and their columns, under the names that people give them in three languages."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from cttp.school.spelling import bare

Content = Literal[
    "names", "text", "count", "hours", "limit", "times", "blocks", "size", "subjects", "switch",
    "yes or no",
]  # fmt: skip


@dataclass(frozen=True, eq=False)
class Column:
    """A column: the builder's argument that it gives, and its names, with the usual one first.

    Files often use the headers of a `lenient` column for something else, so doubts about it give
    notes and not errors. A `rare` one is written only for a school that uses it.
    """

    argument: str
    content: Content
    names: str
    lenient: bool = False
    rare: bool = False

    @property
    def title(self) -> str:
        """The header that cttp writes."""
        return self.names.partition(",")[0]


@dataclass(frozen=True, eq=False)
class Layout:
    """A sheet: its names, with the usual one first, and its columns, of which some are needed."""

    names: str
    columns: tuple[Column, ...]
    needed: int = 1

    @property
    def title(self) -> str:
        """The name that cttp gives the sheet."""
        return self.names.partition(",")[0]

    @cached_property
    def headers(self) -> dict[str, Column]:
        """The columns, by the bare form of each of their names."""
        return {bare(name): column for column in self.columns for name in column.names.split(",")}


def _most(what: str) -> str:
    """Each of the comma-separated words after each way to say "at most"."""
    ways = ("Max", "Maximum", "Most", "Máximo", "Máximo de", "Max de")
    return ",".join(f"{way} {words}" for way in ways for words in what.split(","))


def _least(what: str) -> str:
    """The same for "at least"."""
    ways = ("Min", "Minimum", "Least", "Mínimo", "Mínimo de", "Min de")
    return ",".join(f"{way} {words}" for way in ways for words in what.split(","))


_A_DAY = (
    "per day,a day,day,daily,lessons per day,lessons a day,hours per day,periods per day,por dia,"
    "dia,diário,aulas por dia,aulas dia,horas por dia,clases por dia,al dia,horas al dia"
)
_TEACHER = (
    "Teacher,Teachers,Teacher name,Staff,Instructor,Professor,Professora,Professor(a),Professores,"
    "Prof,Profesor,Profesora,Profesor(a),Profesores,Docente,Docentes,Maestro,Maestros"
)
_CLASS = "Class,Classes,Class name,Form,Turma,Turmas,Classe,Clase,Curso,Cursos"
_ROOM = "Room,Rooms,Room name,Classroom,Sala,Salas,Sala de aula,Local,Salón,Salones,Aula"
_NAME = "Name,Nome,Nombre"

_UNAVAILABLE = Column(
    "unavailable",
    "times",
    "Unavailable,Unavailability,Unavailable times,Not available,Cannot,Can't teach,Off,Time off,"
    "Days off,Day off,Not at,Indisponível,Indisponíveis,Indisponibilidade,Indisponibilidades,"
    "Não disponível,Não pode,Horários indisponíveis,Folga,No disponible,Indisponible,"
    "No disponibilidad,Indisponibilidad,No puede",
)
_AVOID = Column(
    "avoid",
    "times",
    "Avoid,Avoid times,Times to avoid,Rather not,Rather avoid,Would rather avoid,Prefer not,"
    "Undesired,Evitar,Evita,Prefere não,Prefiere no",
)
_PUPILS = Column(
    "pupils",
    "size",
    "Pupils,Students,Size,Class size,Number of pupils,Number of students,Alunos,Nº de alunos,"
    "Número de alunos,Alumnos,Número de alumnos,Estudantes,Estudiantes",
    lenient=True,
    rare=True,
)
_MAX_HOURS = Column(
    "max_hours",
    "limit",
    _most(
        "hours,hours per week,hours a week,weekly hours,per week,a week,lessons per week,horas,"
        "horas por semana,horas semanais,horas semanales,aulas por semana,por semana,load"
    )
    + ",Hours max,Horas máximas,Carga máxima,Carga horária máxima",
    lenient=True,
    rare=True,
)
_SHIFT = Column("shift", "text", "Shift,Shifts,Turno,Turnos,Jornada", rare=True)
_LUNCH = Column(
    "lunch",
    "times",
    "Lunch,Lunch break,Lunch periods,Floating lunch,Almoço,Horário de almoço,Almuerzo,Comida",
    rare=True,
)
PART = Column(
    "part",
    "text",
    "Part,Parts,Part of class,Subgroup,Subgroups,Half,Set,Parte,Subgrupo,Subturma,Desdoble",
    rare=True,
)
DIVISION = Column("division", "text", "Division,Split,Divisão,División", lenient=True, rare=True)
_MAX_PER_DAY = Column(
    "max_per_day",
    "limit",
    f"{_most(_A_DAY)},Daily limit,Daily max,Daily maximum,Limite diário,Limite por dia",
)
_LIMITS = (
    _UNAVAILABLE,
    _AVOID,
    Column(
        "max_days",
        "limit",
        _most("days,days per week,days a week,dias,dias por semana")
        + ",Days per week,Days a week,Dias por semana",
    ),
    Column("min_per_day", "limit", _least(_A_DAY)),
    _MAX_PER_DAY,
    Column(
        "max_gaps",
        "limit",
        _most("gaps,gaps per week,holes,janelas,huecos,ventanas")
        + ",Gaps,Holes,Janelas,Huecos,Ventanas",
    ),
    Column(
        "max_in_a_row",
        "limit",
        _most("in a row,in row,lessons in a row,consecutive,seguidas,aulas seguidas,consecutivas")
        + ",In a row,Lessons in a row,Consecutive,Seguidas,Aulas seguidas,Horas seguidas",
    ),
)

LESSONS = Layout(
    "Lessons,Lesson,Aulas,Lecciones,Disciplinas,Asignaturas",
    (
        Column("teachers", "names", _TEACHER),
        Column("classes", "names", _CLASS),
        Column(
            "hours",
            "hours",
            "Hours,Hour,Hrs,Lessons,Periods,Hours per week,Hours a week,Hours/week,Weekly hours,"
            "Lessons per week,Periods per week,Aulas,Aulas por semana,Aulas semanais,Nº de aulas,"
            "Número de aulas,Horas,Horas por semana,Horas semanais,Horas semanales,Carga horária,"
            "Períodos,Tempos,Sesiones,Lecciones,Clases",
        ),
        Column("subject", "text", "Subject,Subjects,Course,Disciplina,Matéria,Asignatura"),
        Column("room", "names", _ROOM),
        _MAX_PER_DAY,
        Column(
            "doubles",
            "limit",
            "Doubles,Double,Double lessons,Double periods,Min doubles,Duplas,Aulas duplas,"
            "Geminadas,Aulas geminadas,Dobradinhas,Dobles,Horas dobles,Clases dobles",
        ),
        Column(
            "blocks",
            "blocks",
            "Block,Blocks,Block length,Block size,Bloco,Blocos,Bloque,Bloques",
        ),
        Column(
            "fixed",
            "times",
            "Fixed,Fixed at,Fixed time,Fixed times,Pinned,Fixo,Fixa,Horário fixo,Fijo,Fija,"
            "Horario fijo,Hora fija",
        ),
        _UNAVAILABLE,
        _AVOID,
        Column(
            "group",
            "text",
            "Same time,Same time as,Group,Option group,Option,Options,Together,Parallel,"
            "Simultaneous,Grupo,Simultâneo,Simultânea,Simultâneas,Mesmo horário,Misma hora",
        ),
        _PUPILS,
        PART,
        DIVISION,
        _SHIFT,
        Column(
            "fortnight",
            "text",
            "Fortnight,Fortnightly,Week A/B,A/B week,Every other week,Quinzena,Quinzenal,"
            "Semana A/B,Quincena,Quincenal",
            rare=True,
        ),
        Column(
            "min_days_between",
            "limit",
            _least("days between,days apart,dias entre,dias entre aulas,dias entre clases")
            + ",Days between,Days apart,Dias entre,Dias entre aulas,Días entre clases",
            rare=True,
        ),
        Column("after", "subjects", "After,Comes after,Depois de,Após,Después de", rare=True),
        Column(
            "not_same_day_as",
            "subjects",
            "Not same day as,Not same day,Not on the same day,Not on the same day as,"
            "Não no mesmo dia,Não no mesmo dia que,No el mismo día,No el mismo día que",
            rare=True,
        ),
        Column(
            "teaching",
            "yes or no",
            "Teaching,Counts as teaching,Letiva,Conta como aula,Lectiva,Cuenta como clase",
            lenient=True,
            rare=True,
        ),
    ),
    needed=3,
)
TEACHERS = Layout(
    _TEACHER.replace("Teacher,", "Teachers,Teacher,", 1),
    (
        Column("name", "text", f"{_TEACHER},{_NAME}"),
        *_LIMITS,
        _MAX_HOURS,
        _LUNCH,
        Column(
            "max_per_day_in_class",
            "limit",
            _most(
                "per day in a class,per day in class,per day in one class,per class per day,"
                "per day per class,por dia na turma,por dia por turma,por turma por dia,"
                "por día en un curso,por día por curso"
            ),
            rare=True,
        ),
        Column(
            "max_shifts_per_day",
            "limit",
            _most("shifts per day,shifts a day,turnos por dia,turnos al día")
            + ",Shifts per day,Shifts a day,Turnos por dia",
            rare=True,
        ),
        Column(
            "min_per_shift",
            "limit",
            _least("per shift,lessons per shift,por turno,aulas por turno,clases por turno"),
            rare=True,
        ),
    ),
)
CLASSES = Layout(
    f"Classes,{_CLASS},Clases,Groups,Grupos",
    (
        Column("name", "text", f"{_CLASS},{_NAME},Group,Grupo"),
        *_LIMITS,
        _PUPILS,
        _SHIFT,
        _LUNCH,
        Column(
            "max_late_periods",
            "limit",
            _most("late periods,late starts,entradas tardias")
            + ",Late periods,Late starts,Late start,Entradas tardias,Entrada tardia",
            rare=True,
        ),
        Column("even_days", "switch", "Even days,Dias equilibrados", rare=True),
        Column(
            "spread_subjects",
            "switch",
            "Spread subjects,Distribuir disciplinas,Repartir asignaturas",
            rare=True,
        ),
        Column("side_by_side", "switch", "Side by side,Lado a lado,Contiguas", rare=True),
    ),
)
ROOMS = Layout(
    f"Rooms,{_ROOM},Classrooms,Espacios",
    (
        Column("name", "text", f"{_ROOM},{_NAME}"),
        Column("capacity", "count", "Capacity,At once,Lessons at once,Capacidade,Capacidad"),
        _UNAVAILABLE,
        _AVOID,
        Column(
            "kind",
            "text",
            "Kind,Type,Kind of room,Room kind,Room type,Tipo,Tipo de sala,Tipo de aula",
            lenient=True,
            rare=True,
        ),
        Column(
            "seats",
            "size",
            "Seats,Places,Number of seats,Lugares,Assentos,Asientos,Plazas",
            lenient=True,
            rare=True,
        ),
    ),
)
WEEK = Layout(
    "Week,Days,Periods,Semana,Dias",
    (
        Column("days", "text", f"Day,Days,Weekday,Dia,Dias,Dia da semana,{_NAME}"),
        Column(
            "periods",
            "text",
            "Period,Periods,Periods per day,Lessons,Hours,Período,Períodos,Aula,Aulas,"
            "Aulas por dia,Tempos,Hora,Horas,Sesiones",
        ),
        Column("start", "text", "Start,Starts,Start time,From,Begin,Início,Desde,Comienzo"),
        Column("end", "text", "End,Ends,End time,To,Until,Fim,Término,Fin,Hasta"),
        Column(
            "breaks",
            "text",
            "Break after,Breaks after,Break,Breaks,Break after period,Intervalo,Intervalos,"
            "Intervalo após,Intervalo depois de,Recreio,Recreo,Recreos,Descanso,Recreo después de",
            rare=True,
        ),
        Column("bells", "text", "Bells,Bell times,Times,Time,Horário,Horários", rare=True),
        _SHIFT,
    ),
    needed=0,
)
LAYOUTS = (LESSONS, TEACHERS, CLASSES, ROOMS, WEEK)

# The sheet of explanations in the template, which is skipped without a note.
HELP_SHEET = "Read me"
