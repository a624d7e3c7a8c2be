<?xml version="1.0" encoding="UTF-8"?>
<HighSchoolTimetableArchive>
  <Instances>
    <Instance Id="options">
      <MetaData>
        <Name>options</Name>
        <Contributor />
        <Date />
        <Country />
        <Description />
      </MetaData>
      <Times>
        <TimeGroups>
          <Day Id="Mon">
            <Name>Mon</Name>
          </Day>
          <Day Id="Tue">
            <Name>Tue</Name>
          </Day>
          <Day Id="Wed">
            <Name>Wed</Name>
          </Day>
          <Day Id="Thu">
            <Name>Thu</Name>
          </Day>
          <Day Id="Fri">
            <Name>Fri</Name>
          </Day>
        </TimeGroups>
        <Time Id="Mon_1">
          <Name>Mon 1</Name>
          <Day Reference="Mon" />
        </Time>
        <Time Id="Mon_2">
          <Name>Mon 2</Name>
          <Day Reference="Mon" />
        </Time>
        <Time Id="Mon_3">
          <Name>Mon 3</Name>
          <Day Reference="Mon" />
        </Time>
        <Time Id="Mon_4">
          <Name>Mon 4</Name>
          <Day Reference="Mon" />
        </Time>
        <Time Id="Mon_5">
          <Name>Mon 5</Name>
          <Day Reference="Mon" />
        </Time>
        <Time Id="Mon_6">
          <Name>Mon 6</Name>
          <Day Reference="Mon" />
        </Time>
        <Time Id="Tue_1">
          <Name>Tue 1</Name>
          <Day Reference="Tue" />
        </Time>
        <Time Id="Tue_2">
          <Name>Tue 2</Name>
          <Day Reference="Tue" />
        </Time>
        <Time Id="Tue_3">
          <Name>Tue 3</Name>
          <Day Reference="Tue" />
        </Time>
        <Time Id="Tue_4">
          <Name>Tue 4</Name>
          <Day Reference="Tue" />
        </Time>
        <Time Id="Tue_5">
          <Name>Tue 5</Name>
          <Day Reference="Tue" />
        </Time>
        <Time Id="Tue_6">
          <Name>Tue 6</Name>
          <Day Reference="Tue" />
        </Time>
        <Time Id="Wed_1">
          <Name>Wed 1</Name>
          <Day Reference="Wed" />
        </Time>
        <Time Id="Wed_2">
          <Name>Wed 2</Name>
          <Day Reference="Wed" />
        </Time>
        <Time Id="Wed_3">
          <Name>Wed 3</Name>
          <Day Reference="Wed" />
        </Time>
        <Time Id="Wed_4">
          <Name>Wed 4</Name>
          <Day Reference="Wed" />
        </Time>
        <Time Id="Wed_5">
          <Name>Wed 5</Name>
          <Day Reference="Wed" />
        </Time>
        <Time Id="Wed_6">
          <Name>Wed 6</Name>
          <Day Reference="Wed" />
        </Time>
        <Time Id="Thu_1">
          <Name>Thu 1</Name>
          <Day Reference="Thu" />
        </Time>
        <Time Id="Thu_2">
          <Name>Thu 2</Name>
          <Day Reference="Thu" />
        </Time>
        <Time Id="Thu_3">
          <Name>Thu 3</Name>
          <Day Reference="Thu" />
        </Time>
        <Time Id="Thu_4">
          <Name>Thu 4</Name>
          <Day Reference="Thu" />
        </Time>
        <Time Id="Thu_5">
          <Name>Thu 5</Name>
          <Day Reference="Thu" />
        </Time>
        <Time Id="Thu_6">
          <Name>Thu 6</Name>
          <Day Reference="Thu" />
        </Time>
        <Time Id="Fri_1">
          <Name>Fri 1</Name>
          <Day Reference="Fri" />
        </Time>
        <Time Id="Fri_2">
          <Name>Fri 2</Name>
          <Day Reference="Fri" />
        </Time>
        <Time Id="Fri_3">
          <Name>Fri 3</Name>
          <Day Reference="Fri" />
        </Time>
        <Time Id="Fri_4">
          <Name>Fri 4</Name>
          <Day Reference="Fri" />
        </Time>
        <Time Id="Fri_5">
          <Name>Fri 5</Name>
          <Day Reference="Fri" />
        </Time>
        <Time Id="Fri_6">
          <Name>Fri 6</Name>
          <Day Reference="Fri" />
        </Time>
      </Times>
      <Resources>
        <ResourceTypes>
          <ResourceType Id="Teacher">
            <Name>Teacher</Name>
          </ResourceType>
          <ResourceType Id="Class">
            <Name>Class</Name>
          </ResourceType>
          <ResourceType Id="Room">
            <Name>Room</Name>
          </ResourceType>
        </ResourceTypes>
        <Resource Id="Maier">
          <Name>Maier</Name>
          <ResourceType Reference="Teacher" />
        </Resource>
        <Resource Id="Martin">
          <Name>Martin</Name>
          <ResourceType Reference="Teacher" />
        </Resource>
        <Resource Id="Meyer">
          <Name>Meyer</Name>
          <ResourceType Reference="Teacher" />
        </Resource>
        <Resource Id="Jensen">
          <Name>Jensen</Name>
          <ResourceType Reference="Teacher" />
        </Resource>
        <Resource Id="Moreau">
          <Name>Moreau</Name>
          <ResourceType Reference="Teacher" />
        </Resource>
        <Resource Id="9a">
          <Name>9a</Name>
          <ResourceType Reference="Class" />
        </Resource>
        <Resource Id="9b">
          <Name>9b</Name>
          <ResourceType Reference="Class" />
        </Resource>
        <Resource Id="IT_room">
          <Name>IT room</Name>
          <ResourceType Reference="Room" />
        </Resource>
        <Resource Id="Lab">
          <Name>Lab</Name>
          <ResourceType Reference="Room" />
        </Resource>
      </Resources>
      <Events>
        <EventGroups />
        <Event Id="Computing_Drama_Economics_Biology_Spanish_Maier_Martin_Meyer_Jensen">
          <Name>Computing / Drama / Economics / Biology / Spanish</Name>
          <Duration>2</Duration>
          <Resources>
            <Resource Reference="Maier">
              <ResourceType Reference="Teacher" />
            </Resource>
            <Resource Reference="Martin">
              <ResourceType Reference="Teacher" />
            </Resource>
            <Resource Reference="Meyer">
              <ResourceType Reference="Teacher" />
            </Resource>
            <Resource Reference="Jensen">
              <ResourceType Reference="Teacher" />
            </Resource>
            <Resource Reference="Moreau">
              <ResourceType Reference="Teacher" />
            </Resource>
            <Resource Reference="9a">
              <ResourceType Reference="Class" />
            </Resource>
            <Resource Reference="9b">
              <ResourceType Reference="Class" />
            </Resource>
            <Resource Reference="IT_room">
              <ResourceType Reference="Room" />
            </Resource>
            <Resource Reference="Lab">
              <ResourceType Reference="Room" />
            </Resource>
          </Resources>
        </Event>
      </Events>
      <Constraints>
        <AssignTimeConstraint Id="unplaced">
          <Name>unplaced</Name>
          <Required>true</Required>
          <Weight>100</Weight>
          <CostFunction>Linear</CostFunction>
          <AppliesTo>
            <Events>
              <Event Reference="Computing_Drama_Economics_Biology_Spanish_Maier_Martin_Meyer_Jensen" />
            </Events>
          </AppliesTo>
        </AssignTimeConstraint>
        <AvoidClashesConstraint Id="clashes">
          <Name>clashes</Name>
          <Required>true</Required>
          <Weight>100</Weight>
          <CostFunction>Linear</CostFunction>
          <AppliesTo>
            <Resources>
              <Resource Reference="Maier" />
              <Resource Reference="Martin" />
              <Resource Reference="Meyer" />
              <Resource Reference="Jensen" />
              <Resource Reference="Moreau" />
              <Resource Reference="9a" />
              <Resource Reference="9b" />
              <Resource Reference="IT_room" />
              <Resource Reference="Lab" />
            </Resources>
          </AppliesTo>
        </AvoidClashesConstraint>
        <LimitIdleTimesConstraint Id="gaps">
          <Name>gaps</Name>
          <Required>false</Required>
          <Weight>3</Weight>
          <CostFunction>Linear</CostFunction>
          <AppliesTo>
            <Resources>
              <Resource Reference="Maier" />
              <Resource Reference="Martin" />
              <Resource Reference="Meyer" />
              <Resource Reference="Jensen" />
              <Resource Reference="Moreau" />
            </Resources>
          </AppliesTo>
          <TimeGroups>
            <TimeGroup Reference="Mon" />
            <TimeGroup Reference="Tue" />
            <TimeGroup Reference="Wed" />
            <TimeGroup Reference="Thu" />
            <TimeGroup Reference="Fri" />
          </TimeGroups>
          <Minimum>0</Minimum>
          <Maximum>0</Maximum>
        </LimitIdleTimesConstraint>
        <LimitIdleTimesConstraint Id="gaps_2">
          <Name>gaps</Name>
          <Required>true</Required>
          <Weight>30</Weight>
          <CostFunction>Linear</CostFunction>
          <AppliesTo>
            <Resources>
              <Resource Reference="9a" />
              <Resource Reference="9b" />
            </Resources>
          </AppliesTo>
          <TimeGroups>
            <TimeGroup Reference="Mon" />
            <TimeGroup Reference="Tue" />
            <TimeGroup Reference="Wed" />
            <TimeGroup Reference="Thu" />
            <TimeGroup Reference="Fri" />
          </TimeGroups>
          <Minimum>0</Minimum>
          <Maximum>0</Maximum>
        </LimitIdleTimesConstraint>
        <ClusterBusyTimesConstraint Id="days">
          <Name>days</Name>
          <Required>false</Required>
          <Weight>9</Weight>
          <CostFunction>Linear</CostFunction>
          <AppliesTo>
            <Resources>
              <Resource Reference="Maier" />
              <Resource Reference="Martin" />
              <Resource Reference="Meyer" />
              <Resource Reference="Jensen" />
              <Resource Reference="Moreau" />
            </Resources>
          </AppliesTo>
          <TimeGroups>
            <TimeGroup Reference="Mon" />
            <TimeGroup Reference="Tue" />
            <TimeGroup Reference="Wed" />
            <TimeGroup Reference="Thu" />
            <TimeGroup Reference="Fri" />
          </TimeGroups>
          <Minimum>0</Minimum>
          <Maximum>0</Maximum>
        </ClusterBusyTimesConstraint>
        <SplitEventsConstraint Id="pieces_of_at_most_1">
          <Name>pieces of at most 1</Name>
          <Required>true</Required>
          <Weight>1</Weight>
          <CostFunction>Linear</CostFunction>
          <AppliesTo>
            <Events>
              <Event Reference="Computing_Drama_Economics_Biology_Spanish_Maier_Martin_Meyer_Jensen" />
            </Events>
          </AppliesTo>
          <MinimumDuration>1</MinimumDuration>
          <MaximumDuration>1</MaximumDuration>
          <MinimumAmount>0</MinimumAmount>
          <MaximumAmount>2</MaximumAmount>
        </SplitEventsConstraint>
      </Constraints>
    </Instance>
  </Instances>
  <SolutionGroups>
    <SolutionGroup Id="cttp">
      <MetaData>
        <Contributor>cttp</Contributor>
        <Date>2026-12-24</Date>
        <Description>Written by cttp</Description>
      </MetaData>
      <Solution Reference="options">
        <Events>
          <Event Reference="Computing_Drama_Economics_Biology_Spanish_Maier_Martin_Meyer_Jensen">
            <Duration>1</Duration>
            <Time Reference="Fri_5" />
          </Event>
          <Event Reference="Computing_Drama_Economics_Biology_Spanish_Maier_Martin_Meyer_Jensen">
            <Duration>1</Duration>
            <Time Reference="Fri_6" />
          </Event>
        </Events>
        <Report>
          <InfeasibilityValue>0</InfeasibilityValue>
          <ObjectiveValue>45</ObjectiveValue>
          <Resources>
            <Resource Reference="Maier">
              <Constraint Reference="days">
                <Cost>9</Cost>
              </Constraint>
            </Resource>
            <Resource Reference="Martin">
              <Constraint Reference="days">
                <Cost>9</Cost>
              </Constraint>
            </Resource>
            <Resource Reference="Meyer">
              <Constraint Reference="days">
                <Cost>9</Cost>
              </Constraint>
            </Resource>
            <Resource Reference="Jensen">
              <Constraint Reference="days">
                <Cost>9</Cost>
              </Constraint>
            </Resource>
            <Resource Reference="Moreau">
              <Constraint Reference="days">
                <Cost>9</Cost>
              </Constraint>
            </Resource>
          </Resources>
        </Report>
      </Solution>
    </SolutionGroup>
  </SolutionGroups>
</HighSchoolTimetableArchive>
