<?xml version="1.0" encoding="UTF-8"?>
<foxml:digitalObject xmlns:foxml="info:fedora/fedora-system:def/foxml#" VERSION="1.1" PID="demo:2">
  <foxml:objectProperties>
    <foxml:property NAME="info:fedora/fedora-system:def/model#state" VALUE="Active"/>
    <foxml:property NAME="info:fedora/fedora-system:def/model#label" VALUE="A thesis under embargo"/>
    <foxml:property NAME="info:fedora/fedora-system:def/model#ownerId" VALUE="bob"/>
  </foxml:objectProperties>
  <foxml:datastream ID="OBJ" STATE="A" CONTROL_GROUP="M">
    <foxml:datastreamVersion ID="OBJ.0" CREATED="2024-03-01T09:00:00.000Z" MIMETYPE="application/pdf">
      <foxml:contentLocation TYPE="INTERNAL_ID" REF="demo:2+OBJ+OBJ.0"/>
    </foxml:datastreamVersion>
  </foxml:datastream>
  <foxml:datastream ID="RELS-EXT" STATE="A" CONTROL_GROUP="X">
    <foxml:datastreamVersion ID="RELS-EXT.0" CREATED="2024-03-01T09:00:00.000Z" MIMETYPE="text/xml">
      <foxml:xmlContent>
        <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
          <rdf:Description rdf:about="info:fedora/demo:2">
            <hasModel xmlns="info:fedora/fedora-system:def/model#" rdf:resource="info:fedora/demo:HydraWork"/>
          </rdf:Description>
        </rdf:RDF>
      </foxml:xmlContent>
    </foxml:datastreamVersion>
  </foxml:datastream>
  <foxml:datastream ID="rightsMetadata" STATE="A" CONTROL_GROUP="X">
    <foxml:datastreamVersion ID="rightsMetadata.0" CREATED="2024-03-01T09:00:00.000Z" MIMETYPE="text/xml">
      <foxml:xmlContent>
        <rightsMetadata xmlns="http://hydra-collab.stanford.edu/schemas/rightsMetadata/v1">
          <access type="read"><machine><group>public</group></machine></access>
          <access type="edit"><machine><person>bob</person></machine></access>
          <embargo><machine><date type="release">2040-01-01</date></machine></embargo>
        </rightsMetadata>
      </foxml:xmlContent>
    </foxml:datastreamVersion>
  </foxml:datastream>
</foxml:digitalObject>
