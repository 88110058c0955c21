<?xml version="1.0" encoding="UTF-8"?>
<foxml:digitalObject xmlns:foxml="info:fedora/fedora-system:def/foxml#" VERSION="1.1" PID="demo:map">
  <foxml:objectProperties>
    <foxml:property NAME="info:fedora/fedora-system:def/model#state" VALUE="Active"/>
    <foxml:property NAME="info:fedora/fedora-system:def/model#label" VALUE="A map"/>
    <foxml:property NAME="info:fedora/fedora-system:def/model#ownerId" VALUE="bob"/>
  </foxml:objectProperties>
  <foxml:datastream ID="RELS-EXT" STATE="A" CONTROL_GROUP="X">
    <foxml:datastreamVersion ID="RELS-EXT.0" MIMETYPE="text/xml">
      <foxml:xmlContent>
        <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:rel="info:fedora/fedora-system:def/relations-external#">
          <rdf:Description rdf:about="info:fedora/demo:map">
            <rel:isMemberOfCollection rdf:resource="info:fedora/demo:library"/>
          </rdf:Description>
        </rdf:RDF>
      </foxml:xmlContent>
    </foxml:datastreamVersion>
  </foxml:datastream>
  <foxml:datastream ID="OBJ" STATE="A" CONTROL_GROUP="M">
    <foxml:datastreamVersion ID="OBJ.0" MIMETYPE="application/pdf">
      <foxml:contentLocation TYPE="INTERNAL_ID" REF="demo:map+OBJ+OBJ.0"/>
    </foxml:datastreamVersion>
  </foxml:datastream>
</foxml:digitalObject>
