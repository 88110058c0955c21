<?xml version="1.0" encoding="UTF-8"?>
<foxml:digitalObject xmlns:foxml="info:fedora/fedora-system:def/foxml#" VERSION="1.1" PID="demo:1">
  <foxml:objectProperties>
    <foxml:property NAME="info:fedora/fedora-system:def/model#state" VALUE="Active"/>
    <foxml:property NAME="info:fedora/fedora-system:def/model#label" VALUE="A photograph whose master file is for staff"/>
    <foxml:property NAME="info:fedora/fedora-system:def/model#ownerId" VALUE="alice"/>
  </foxml:objectProperties>
  <foxml:datastream ID="OBJ" STATE="A" CONTROL_GROUP="M">
    <foxml:datastreamVersion ID="OBJ.0" CREATED="2024-03-01T09:00:00.000Z" MIMETYPE="image/tiff">
      <foxml:contentLocation TYPE="INTERNAL_ID" REF="demo:1+OBJ+OBJ.0"/>
    </foxml:datastreamVersion>
  </foxml:datastream>
  <foxml:datastream ID="TN" STATE="A" CONTROL_GROUP="M">
    <foxml:datastreamVersion ID="TN.0" CREATED="2024-03-01T09:00:00.000Z" MIMETYPE="image/jpeg">
      <foxml:contentLocation TYPE="INTERNAL_ID" REF="demo:1+TN+TN.0"/>
    </foxml:datastreamVersion>
  </foxml:datastream>
  <foxml:datastream ID="POLICY" STATE="A" CONTROL_GROUP="X">
    <foxml:datastreamVersion ID="POLICY.0" CREATED="2024-03-01T09:00:00.000Z" MIMETYPE="text/xml">
      <foxml:xmlContent>
        <Policy xmlns="urn:oasis:names:tc:xacml:1.0:policy" PolicyId="master-for-staff"
            RuleCombiningAlgId="urn:oasis:names:tc:xacml:1.0:rule-combining-algorithm:first-applicable">
          <Description>Only staff and administrators get the master file.</Description>
          <Target>
            <Subjects><AnySubject/></Subjects>
            <Resources>
              <Resource>
                <ResourceMatch MatchId="urn:oasis:names:tc:xacml:1.0:function:string-equal">
                  <AttributeValue DataType="http://www.w3.org/2001/XMLSchema#string">OBJ</AttributeValue>
                  <ResourceAttributeDesignator AttributeId="urn:fedora:names:fedora:2.1:resource:datastream:id"
                      DataType="http://www.w3.org/2001/XMLSchema#string"/>
                </ResourceMatch>
              </Resource>
            </Resources>
            <Actions><AnyAction/></Actions>
          </Target>
          <Rule RuleId="not-staff" Effect="Deny">
            <Condition FunctionId="urn:oasis:names:tc:xacml:1.0:function:not">
              <Apply FunctionId="urn:oasis:names:tc:xacml:1.0:function:string-at-least-one-member-of">
                <SubjectAttributeDesignator AttributeId="fedoraRole"
                    DataType="http://www.w3.org/2001/XMLSchema#string"/>
                <Apply FunctionId="urn:oasis:names:tc:xacml:1.0:function:string-bag">
                  <AttributeValue DataType="http://www.w3.org/2001/XMLSchema#string">staff</AttributeValue>
                  <AttributeValue DataType="http://www.w3.org/2001/XMLSchema#string">administrator</AttributeValue>
                </Apply>
              </Apply>
            </Condition>
          </Rule>
        </Policy>
      </foxml:xmlContent>
    </foxml:datastreamVersion>
  </foxml:datastream>
</foxml:digitalObject>
