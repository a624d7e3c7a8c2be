<?xml version="1.0" encoding="UTF-8"?>
<timetable importtype="database" displayname="aSc Timetables 2012 XML">
<periods>
<period period="1" starttime="8:00" endtime="8:45"/>
<period period="2" starttime="8:50" endtime="9:35"/>
<period period="3" starttime="9:40" endtime="10:25"/>
</periods>
<daysdefs>
<daysdef id="any" name="Any day" days="100,010,001"/>
<daysdef id="all" name="Every day" days="111"/>
<daysdef id="d1" name="Pondelok" days="100"/>
<daysdef id="d2" name="Utorok" days="010"/>
<daysdef id="d3" name="Streda" days="001"/>
</daysdefs>
<weeksdefs><weeksdef id="w" weeks="11"/><weeksdef id="wb" weeks="01"/></weeksdefs>
<termsdefs><termsdef id="t" terms="11"/><termsdef id="t1" terms="10"/><termsdef id="t2" terms="01"/></termsdefs>
<subjects>
<subject id="s1" name="Maths"/><subject id="s2" name="Sport"/><subject id="s3" name="Lab"/>
<subject id="s4" name="Art"/><subject id="s5" name="Choir"/>
</subjects>
<teachers>
<teacher id="t1" name="Reis, Ana" short="AR"/>
<teacher id="t2" name="Sam Lee" short="SL"/>
<teacher id="t3" name="Sam Lee" short="LE"/>
</teachers>
<classes><class id="c1" name="7A"/><class id="c2" name="7B"/></classes>
<classrooms><classroom id="r1" name="Lab 1"/><classroom id="r2" name="Lab 2"/><classroom id="r3" name="Gym"/></classrooms>
<groups>
<group id="a0" classid="c1" name="Entire class" entireclass="1" divisiontag="0"/>
<group id="a1" classid="c1" name="Group 1" entireclass="0" divisiontag="1"/>
<group id="a2" classid="c1" name="Group 2" entireclass="0" divisiontag="1"/>
<group id="a3" classid="c1" name="Boys" entireclass="0" divisiontag="2"/>
<group id="a4" classid="c1" name="Girls" entireclass="0" divisiontag="2"/>
<group id="b0" classid="c2" name="Entire class" entireclass="1" divisiontag="0"/>
<group id="b3" classid="c2" name="Boys" entireclass="0" divisiontag="1"/>
<group id="b4" classid="c2" name="Girls" entireclass="0" divisiontag="1"/>
</groups>
<lessons>
<lesson id="l1" classids="c1" subjectid="s1" teacherids="t1" groupids="a0" periodspercard="2" periodsperweek="2.0" daysdefid="d2" weeksdefid="w" termsdefid="t"/>
<lesson id="l2" classids="c1,c2" subjectid="s2" teacherids="t2" groupids="a3,b3" classroomids="r3" periodsperweek="1.0" daysdefid="any"/>
<lesson id="l3" classids="c1,c2" subjectid="s2" teacherids="t3" groupids="a4,b4" classroomids="r3" periodsperweek="1.0" daysdefid="any"/>
<lesson id="l4" classids="c1" subjectid="s3" teacherids="t1" groupids="a1" classroomids="r1,r2" periodsperweek="1.0" daysdefid="any"/>
<lesson id="l5" classids="c1,c2" subjectid="s5" teacherids="t2" groupids="a2,b0" periodsperweek="1.0" daysdefid="any"/>
<lesson id="l6" classids="c2" subjectid="s4" teacherids="t3" groupids="b0" periodsperweek="1.0" weeksdefid="wb"/>
</lessons>
<cards>
<card lessonid="l2" classroomids="r3" period="1" days="100"/>
<card lessonid="l3" classroomids="r3" period="1" days="100"/>
</cards>
</timetable>
