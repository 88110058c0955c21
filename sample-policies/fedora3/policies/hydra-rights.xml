<?xml version="1.0" encoding="UTF-8"?>
<Policy xmlns="urn:oasis:names:tc:xacml:1.0:policy" PolicyId="hydra-rights"
    RuleCombiningAlgId="urn:oasis:names:tc:xacml:1.0:rule-combining-algorithm:first-applicable">
  <Description>
    Enforces the rightsMetadata of objects that have the model demo:HydraWork. Groups are matched
    against fedoraRole. Edit implies read, and read implies discover. A server needs an attribute finder
    of its own for the urn:fxacml:hydra attributes; without one this policy shuts out all but
    administrators.
  </Description>
  <Target>
    <Subjects><AnySubject/></Subjects>
    <Resources>
      <Resource>
        <ResourceMatch MatchId="urn:oasis:names:tc:xacml:1.0:function:string-equal">
          <AttributeValue DataType="http://www.w3.org/2001/XMLSchema#string">info:fedora/demo:HydraWork</AttributeValue>
          <ResourceAttributeDesignator AttributeId="info:fedora/fedora-system:def/model#hasModel"
              DataType="http://www.w3.org/2001/XMLSchema#string"/>
        </ResourceMatch>
      </Resource>
    </Resources>
    <Actions><AnyAction/></Actions>
  </Target>
  <Rule RuleId="editors" Effect="Permit">
    <Condition FunctionId="urn:oasis:names:tc:xacml:1.0:function:or">
      <Apply FunctionId="urn:oasis:names:tc:xacml:1.0:function:string-at-least-one-member-of">
        <SubjectAttributeDesignator AttributeId="urn:fedora:names:fedora:2.1:subject:loginId"
            DataType="http://www.w3.org/2001/XMLSchema#string"/>
        <ResourceAttributeDesignator AttributeId="urn:fxacml:hydra:edit-person"
            DataType="http://www.w3.org/2001/XMLSchema#string"/>
      </Apply>
      <Apply FunctionId="urn:oasis:names:tc:xacml:1.0:function:string-at-least-one-member-of">
        <SubjectAttributeDesignator AttributeId="fedoraRole"
            DataType="http://www.w3.org/2001/XMLSchema#string"/>
        <ResourceAttributeDesignator AttributeId="urn:fxacml:hydra:edit-group"
            DataType="http://www.w3.org/2001/XMLSchema#string"/>
      </Apply>
      <Apply FunctionId="urn:oasis:names:tc:xacml:1.0:function:string-is-in">
        <AttributeValue DataType="http://www.w3.org/2001/XMLSchema#string">administrator</AttributeValue>
        <SubjectAttributeDesignator AttributeId="fedoraRole"
            DataType="http://www.w3.org/2001/XMLSchema#string"/>
      </Apply>
    </Condition>
  </Rule>
  <Rule RuleId="only-editors-manage" Effect="Deny">
    <Target>
      <Subjects><AnySubject/></Subjects>
      <Resources><AnyResource/></Resources>
      <Actions>
        <Action>
          <ActionMatch MatchId="urn:oasis:names:tc:xacml:1.0:function:string-equal">
            <AttributeValue DataType="http://www.w3.org/2001/XMLSchema#string">urn:fedora:names:fedora:2.1:action:api-m</AttributeValue>
            <ActionAttributeDesignator AttributeId="urn:fedora:names:fedora:2.1:action:api"
                DataType="http://www.w3.org/2001/XMLSchema#string"/>
          </ActionMatch>
        </Action>
      </Actions>
    </Target>
  </Rule>
  <Rule RuleId="embargo" Effect="Deny">
    <Condition FunctionId="urn:oasis:names:tc:xacml:1.0:function:any-of-any">
      <Function FunctionId="urn:oasis:names:tc:xacml:1.0:function:date-less-than"/>
      <EnvironmentAttributeDesignator AttributeId="urn:fedora:names:fedora:2.1:environment:currentDate"
          DataType="http://www.w3.org/2001/XMLSchema#date"/>
      <ResourceAttributeDesignator AttributeId="urn:fxacml:hydra:embargo-release-date"
          DataType="http://www.w3.org/2001/XMLSchema#date"/>
    </Condition>
  </Rule>
  <Rule RuleId="readers" Effect="Permit">
    <Condition FunctionId="urn:oasis:names:tc:xacml:1.0:function:or">
      <Apply FunctionId="urn:oasis:names:tc:xacml:1.0:function:string-is-in">
        <AttributeValue DataType="http://www.w3.org/2001/XMLSchema#string">public</AttributeValue>
        <ResourceAttributeDesignator AttributeId="urn:fxacml:hydra:read-group"
            DataType="http://www.w3.org/2001/XMLSchema#string"/>
      </Apply>
      <Apply FunctionId="urn:oasis:names:tc:xacml:1.0:function:and">
        <Apply FunctionId="urn:oasis:names:tc:xacml:1.0:function:string-is-in">
          <AttributeValue DataType="http://www.w3.org/2001/XMLSchema#string">registered</AttributeValue>
          <ResourceAttributeDesignator AttributeId="urn:fxacml:hydra:read-group"
              DataType="http://www.w3.org/2001/XMLSchema#string"/>
        </Apply>
        <Apply FunctionId="urn:oasis:names:tc:xacml:1.0:function:integer-greater-than">
          <Apply FunctionId="urn:oasis:names:tc:xacml:1.0:function:string-bag-size">
            <SubjectAttributeDesignator AttributeId="urn:fedora:names:fedora:2.1:subject:loginId"
                DataType="http://www.w3.org/2001/XMLSchema#string"/>
          </Apply>
          <AttributeValue DataType="http://www.w3.org/2001/XMLSchema#integer">0</AttributeValue>
        </Apply>
      </Apply>
      <Apply FunctionId="urn:oasis:names:tc:xacml:1.0:function:string-at-least-one-member-of">
        <SubjectAttributeDesignator AttributeId="urn:fedora:names:fedora:2.1:subject:loginId"
            DataType="http://www.w3.org/2001/XMLSchema#string"/>
        <ResourceAttributeDesignator AttributeId="urn:fxacml:hydra:read-person"
            DataType="http://www.w3.org/2001/XMLSchema#string"/>
      </Apply>
      <Apply FunctionId="urn:oasis:names:tc:xacml:1.0:function:string-at-least-one-member-of">
        <SubjectAttributeDesignator AttributeId="fedoraRole"
            DataType="http://www.w3.org/2001/XMLSchema#string"/>
        <ResourceAttributeDesignator AttributeId="urn:fxacml:hydra:read-group"
            DataType="http://www.w3.org/2001/XMLSchema#string"/>
      </Apply>
    </Condition>
  </Rule>
  <Rule RuleId="discoverers" Effect="Permit">
    <Target>
      <Subjects><AnySubject/></Subjects>
      <Resources><AnyResource/></Resources>
      <Actions>
        <Action>
          <ActionMatch MatchId="urn:oasis:names:tc:xacml:1.0:function:string-equal">
            <AttributeValue DataType="http://www.w3.org/2001/XMLSchema#string">urn:fedora:names:fedora:2.1:action:id-getObjectProfile</AttributeValue>
            <ActionAttributeDesignator AttributeId="urn:fedora:names:fedora:2.1:action:id"
                DataType="http://www.w3.org/2001/XMLSchema#string"/>
          </ActionMatch>
        </Action>
        <Action>
          <ActionMatch MatchId="urn:oasis:names:tc:xacml:1.0:function:string-equal">
            <AttributeValue DataType="http://www.w3.org/2001/XMLSchema#string">urn:fedora:names:fedora:2.1:action:id-listObjectInFieldSearchResults</AttributeValue>
            <ActionAttributeDesignator AttributeId="urn:fedora:names:fedora:2.1:action:id"
                DataType="http://www.w3.org/2001/XMLSchema#string"/>
          </ActionMatch>
        </Action>
      </Actions>
    </Target>
    <Condition FunctionId="urn:oasis:names:tc:xacml:1.0:function:or">
      <Apply FunctionId="urn:oasis:names:tc:xacml:1.0:function:string-is-in">
        <AttributeValue DataType="http://www.w3.org/2001/XMLSchema#string">public</AttributeValue>
        <ResourceAttributeDesignator AttributeId="urn:fxacml:hydra:discover-group"
            DataType="http://www.w3.org/2001/XMLSchema#string"/>
      </Apply>
      <Apply FunctionId="urn:oasis:names:tc:xacml:1.0:function:and">
        <Apply FunctionId="urn:oasis:names:tc:xacml:1.0:function:string-is-in">
          <AttributeValue DataType="http://www.w3.org/2001/XMLSchema#string">registered</AttributeValue>
          <ResourceAttributeDesignator AttributeId="urn:fxacml:hydra:discover-group"
              DataType="http://www.w3.org/2001/XMLSchema#string"/>
        </Apply>
        <Apply FunctionId="urn:oasis:names:tc:xacml:1.0:function:integer-greater-than">
          <Apply FunctionId="urn:oasis:names:tc:xacml:1.0:function:string-bag-size">
            <SubjectAttributeDesignator AttributeId="urn:fedora:names:fedora:2.1:subject:loginId"
                DataType="http://www.w3.org/2001/XMLSchema#string"/>
          </Apply>
          <AttributeValue DataType="http://www.w3.org/2001/XMLSchema#integer">0</AttributeValue>
        </Apply>
      </Apply>
      <Apply FunctionId="urn:oasis:names:tc:xacml:1.0:function:string-at-least-one-member-of">
        <SubjectAttributeDesignator AttributeId="urn:fedora:names:fedora:2.1:subject:loginId"
            DataType="http://www.w3.org/2001/XMLSchema#string"/>
        <ResourceAttributeDesignator AttributeId="urn:fxacml:hydra:discover-person"
            DataType="http://www.w3.org/2001/XMLSchema#string"/>
      </Apply>
      <Apply FunctionId="urn:oasis:names:tc:xacml:1.0:function:string-at-least-one-member-of">
        <SubjectAttributeDesignator AttributeId="fedoraRole"
            DataType="http://www.w3.org/2001/XMLSchema#string"/>
        <ResourceAttributeDesignator AttributeId="urn:fxacml:hydra:discover-group"
            DataType="http://www.w3.org/2001/XMLSchema#string"/>
      </Apply>
    </Condition>
  </Rule>
  <Rule RuleId="everyone-else" Effect="Deny"/>
</Policy>
