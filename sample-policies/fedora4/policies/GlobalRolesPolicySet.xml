<?xml version="1.0" encoding="UTF-8"?>
<PolicySet xmlns="urn:oasis:names:tc:xacml:2.0:policy:schema:os"
    PolicySetId="info:fedora/policies/GlobalRolesPolicySet"
    PolicyCombiningAlgId="urn:oasis:names:tc:xacml:1.0:policy-combining-algorithm:permit-overrides">
  <Description>The default policy: each role brings its permissions, and nothing else is permitted.</Description>
  <Target/>
  <PolicySetIdReference>info:fedora/policies/ReaderRolePolicySet</PolicySetIdReference>
  <PolicySetIdReference>info:fedora/policies/WriterRolePolicySet</PolicySetIdReference>
  <PolicySetIdReference>info:fedora/policies/AdminRolePolicySet</PolicySetIdReference>
</PolicySet>
