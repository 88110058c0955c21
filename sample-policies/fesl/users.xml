<?xml version="1.0" encoding="UTF-8"?>
<users>
  <user name="admin">
    <attribute name="fedoraRole"><value>administrator</value></attribute>
  </user>
  <user name="alice">
    <attribute name="fedoraRole"><value>staff</value></attribute>
  </user>
  <user name="bob">
    <attribute name="fedoraRole"><value>student</value></attribute>
  </user>
</users>
