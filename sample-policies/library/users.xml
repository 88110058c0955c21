<?xml version="1.0" encoding="UTF-8"?>
<users>
  <user name="alice">
    <attribute name="urn:oasis:names:tc:xacml:2.0:subject:role">
      <value>staff</value>
    </attribute>
  </user>
  <user name="bob">
    <attribute name="urn:oasis:names:tc:xacml:2.0:subject:role">
      <value>student</value>
    </attribute>
  </user>
  <user name="carol">
    <attribute name="urn:oasis:names:tc:xacml:2.0:subject:role">
      <value>curator</value>
    </attribute>
  </user>
  <user name="dana">
    <attribute name="urn:oasis:names:tc:xacml:2.0:subject:role">
      <value>student</value>
    </attribute>
  </user>
</users>
