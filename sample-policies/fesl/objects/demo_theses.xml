<?xml version="1.0" encoding="UTF-8"?>
<foxml:digitalObject xmlns:foxml="info:fedora/fedora-system:def/foxml#" VERSION="1.1" PID="demo:theses">
  <foxml:objectProperties>
    <foxml:property NAME="info:fedora/fedora-system:def/model#state" VALUE="Active"/>
    <foxml:property NAME="info:fedora/fedora-system:def/model#label" VALUE="Theses"/>
    <foxml:property NAME="info:fedora/fedora-system:def/model#ownerId" VALUE="alice"/>
  </foxml:objectProperties>
  <foxml:datastream ID="RELS-EXT" STATE="A" CONTROL_GROUP="X">
    <foxml:datastreamVersion ID="RELS-EXT.0" MIMETYPE="text/xml">
      <foxml:xmlContent>
        <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:rel="info:fedora/fedora-system:def/relations-external#">
          <rdf:Description rdf:about="info:fedora/demo:theses">
            <rel:isMemberOfCollection rdf:resource="info:fedora/demo:library"/>
          </rdf:Description>
        </rdf:RDF>
      </foxml:xmlContent>
    </foxml:datastreamVersion>
  </foxml:datastream>
  <foxml:datastream ID="FESLPOLICY" STATE="A" CONTROL_GROUP="X">
    <foxml:datastreamVersion ID="FESLPOLICY.0" MIMETYPE="text/xml">
      <foxml:xmlContent>
        <Policy xmlns="urn:oasis:names:tc:xacml:2.0:policy:schema:os" PolicyId="theses"
                RuleCombiningAlgId="urn:oasis:names:tc:xacml:1.0:rule-combining-algorithm:first-applicable">
          <Description>Only administrators and the owner of the collection may use a thesis.</Description>
          <Target>
            <Resources>
              <Resource>
                <ResourceMatch MatchId="urn:oasis:names:tc:xacml:1.0:function:anyURI-equal">
                  <AttributeValue DataType="http://www.w3.org/2001/XMLSchema#anyURI">/demo:library/demo:theses</AttributeValue>
                  <ResourceAttributeDesignator AttributeId="urn:oasis:names:tc:xacml:1.0:resource:resource-id" DataType="http://www.w3.org/2001/XMLSchema#anyURI"/>
                </ResourceMatch>
              </Resource>
              <Resource>
                <ResourceMatch MatchId="urn:oasis:names:tc:xacml:2.0:function:anyURI-regexp-match">
                  <AttributeValue DataType="http://www.w3.org/2001/XMLSchema#string">/demo:library/demo:theses/.*</AttributeValue>
                  <ResourceAttributeDesignator AttributeId="urn:oasis:names:tc:xacml:1.0:resource:resource-id" DataType="http://www.w3.org/2001/XMLSchema#anyURI"/>
                </ResourceMatch>
              </Resource>
            </Resources>
          </Target>
          <Rule RuleId="administrators" Effect="Permit">
            <Target>
              <Subjects>
                <Subject>
                  <SubjectMatch MatchId="urn:oasis:names:tc:xacml:1.0:function:string-equal">
                    <AttributeValue DataType="http://www.w3.org/2001/XMLSchema#string">administrator</AttributeValue>
                    <SubjectAttributeDesignator AttributeId="urn:fedora:names:fedora:2.1:subject:role" DataType="http://www.w3.org/2001/XMLSchema#string"/>
                  </SubjectMatch>
                </Subject>
              </Subjects>
            </Target>
          </Rule>
          <Rule RuleId="collection-owner" Effect="Permit">
            <Condition>
              <Apply FunctionId="urn:oasis:names:tc:xacml:1.0:function:string-at-least-one-member-of">
                <SubjectAttributeDesignator AttributeId="urn:fedora:names:fedora:2.1:subject:loginId" DataType="http://www.w3.org/2001/XMLSchema#string"/>
                <ResourceAttributeDesignator AttributeId="urn:example:collection-owner" DataType="http://www.w3.org/2001/XMLSchema#string"/>
              </Apply>
            </Condition>
          </Rule>
          <Rule RuleId="closed" Effect="Deny"/>
        </Policy>
      </foxml:xmlContent>
    </foxml:datastreamVersion>
  </foxml:datastream>
</foxml:digitalObject>
