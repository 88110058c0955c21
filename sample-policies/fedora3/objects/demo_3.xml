<?xml version="1.0" encoding="UTF-8"?>
<foxml:digitalObject xmlns:foxml="info:fedora/fedora-system:def/foxml#" VERSION="1.1" PID="demo:3">
  <foxml:objectProperties>
    <foxml:property NAME="info:fedora/fedora-system:def/model#state" VALUE="Active"/>
    <foxml:property NAME="info:fedora/fedora-system:def/model#label" VALUE="A letter that has lost its POLICY"/>
    <foxml:property NAME="info:fedora/fedora-system:def/model#ownerId" VALUE="alice"/>
  </foxml:objectProperties>
  <foxml:datastream ID="OBJ" STATE="A" CONTROL_GROUP="M">
    <foxml:datastreamVersion ID="OBJ.0" CREATED="2024-03-01T09:00:00.000Z" MIMETYPE="image/tiff">
      <foxml:contentLocation TYPE="INTERNAL_ID" REF="demo:3+OBJ+OBJ.0"/>
    </foxml:datastreamVersion>
  </foxml:datastream>
  <foxml:datastream ID="RELS-EXT" STATE="A" CONTROL_GROUP="X">
    <foxml:datastreamVersion ID="RELS-EXT.0" CREATED="2024-03-01T09:00:00.000Z" MIMETYPE="text/xml">
      <foxml:xmlContent>
        <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
          <rdf:Description rdf:about="info:fedora/demo:3">
            <isViewableByRole xmlns="http://islandora.ca/ontology/relsext#">staff</isViewableByRole>
          </rdf:Description>
        </rdf:RDF>
      </foxml:xmlContent>
    </foxml:datastreamVersion>
  </foxml:datastream>
</foxml:digitalObject>
