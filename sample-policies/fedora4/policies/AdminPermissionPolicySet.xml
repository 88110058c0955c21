<?xml version="1.0" encoding="UTF-8"?>
<PolicySet xmlns="urn:oasis:names:tc:xacml:2.0:policy:schema:os"
    PolicySetId="info:fedora/policies/AdminPermissionPolicySet"
    PolicyCombiningAlgId="urn:oasis:names:tc:xacml:1.0:policy-combining-algorithm:permit-overrides">
  <Description>What an admin may do.</Description>
  <Target/>
  <Policy PolicyId="fcrepo-xacml:administering"
      RuleCombiningAlgId="urn:oasis:names:tc:xacml:1.0:rule-combining-algorithm:deny-overrides">
    <Target/>
    <Rule RuleId="fcrepo-xacml:anything" Effect="Permit">
      <Description>Do anything, also to roles and policy links.</Description>
    </Rule>
  </Policy>
</PolicySet>
