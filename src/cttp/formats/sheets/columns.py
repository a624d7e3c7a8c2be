"""The sheets and their columns, under the names that people give them in three languages."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from cttp.school.spelling import bare

Content = Literal["names", "text", "count", "limit", "times", "blocks", "size"]


@dataclass(frozen=True, eq=False)
class Column:
    """A column: the builder's argument that it gives, and its names, with the usual one first.

    Files often use the headers of a `lenient` column for something else, so doubts about it give
    notes and not errors.
    """

    argument: str
    content: Content
    names: str
    lenient: bool = False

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
)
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
    Column(
        "min_per_day",
        "limit",
        ",".join(
            f"{way} {words}"
            for way in ("Min", "Minimum", "Least", "Mínimo", "Mínimo de", "Min de")
            for words in _A_DAY.split(",")
        ),
    ),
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
            "count",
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
    ),
    needed=3,
)
TEACHERS = Layout(
    _TEACHER.replace("Teacher,", "Teachers,Teacher,", 1),
    (Column("name", "text", f"{_TEACHER},{_NAME}"), *_LIMITS, _MAX_HOURS),
)
CLASSES = Layout(
    f"Classes,{_CLASS},Clases,Groups,Grupos",
    (Column("name", "text", f"{_CLASS},{_NAME},Group,Grupo"), *_LIMITS, _PUPILS),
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
        ),
        Column(
            "seats",
            "size",
            "Seats,Places,Number of seats,Lugares,Assentos,Asientos,Plazas",
            lenient=True,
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
        ),
        Column("bells", "text", "Bells,Bell times,Times,Time,Horário,Horários"),
    ),
    needed=0,
)
LAYOUTS = (LESSONS, TEACHERS, CLASSES, ROOMS, WEEK)

# The sheet of explanations in the template, which is skipped without a note.
HELP_SHEET = "Read me"
