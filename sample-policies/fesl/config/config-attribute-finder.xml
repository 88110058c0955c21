<?xml version="1.0" encoding="UTF-8"?>
<beans xmlns="http://www.springframework.org/schema/beans">
  <bean id="FedoraRIAttributeFinder" class="org.fcrepo.server.security.xacml.pdp.finder.attribute.FedoraRIAttributeFinder">
    <constructor-arg ref="org.fcrepo.server.security.xacml.util.RelationshipResolver"/>
    <property name="resourceAttributes">
      <map>
        <entry key="urn:example:collection-owner">
          <bean class="org.fcrepo.server.security.xacml.util.Attribute">
            <constructor-arg>
              <map>
                <entry key="queryLang" value="sparql"/>
                <entry key="object" value="##object##"/>
                <entry key="value" value="owner"/>
                <entry key="query" value="SELECT ?owner FROM &lt;#ri&gt; WHERE {
                    &lt;##object##&gt; &lt;fedora-rels-ext:isMemberOfCollection&gt; ?collection .
                    ?collection &lt;fedora-model:ownerId&gt; ?owner }"/>
              </map>
            </constructor-arg>
          </bean>
        </entry>
      </map>
    </property>
  </bean>
</beans>
