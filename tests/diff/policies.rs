//! Two folders of policies.

use super::*;

fn action(name: &str) -> String {
    when("Action", "urn:oasis:names:tc:xacml:1.0:action:action-id", name)
}

fn permit(id: &str, target: &str) -> String {
    rule(id, "Permit", target, "")
}

fn ann_as(role: &str) -> String {
    format!(
        r#"<users><user name="ann" password="x"><attribute name="role"><value>{role}</value></attribute></user></users>"#
    )
}

/// A folder with one policy in `old/` and one in `new/`.
fn versions(old: &[String], new: &[String]) -> Folder {
    let folder = Folder::new();
    folder.write("old/p.xml", rules(old)).write("new/p.xml", rules(new));
    folder
}

fn staff_to_students() -> Folder {
    versions(
        &[permit("staff-read", &(role("staff") + &action("read")))],
        &[permit("students-read", &(role("student") + &action("read")))],
    )
}

#[test]
fn a_rewrite_that_changes_no_decision_is_equivalent() {
    let is_staff = apply("string-is-in", &[string("staff"), designator("Subject", "role", "string")]);
    let folder =
        versions(&[permit("a", &role("staff"))], &[rule("b", "Permit", "", &is_staff), permit("c", &role("staff"))]);
    assert_eq!(folder.run("diff old new").exits(0).stdout, "equivalent: every request gets the same decision\n");
    let report = folder.run("diff old/p.xml new/p.xml --format json").exits(0).json();
    assert_eq!((&report["verdict"], &report["changes"]), (&"equivalent".into(), &serde_json::json!([])));
}

#[test]
fn changes_are_listed_widened_first_with_both_rules_and_an_example_that_eval_confirms() {
    let folder = staff_to_students();
    let text = "\
widened: users with the role student gain read
  before   NotApplicable because no rule applies
  after    Permit by rule students-read at new/p.xml:2
  example  role=student action-id=read

narrowed: users with the role staff lose read
  before   Permit by rule staff-read at old/p.xml:2
  after    NotApplicable because no rule applies
  example  role=staff action-id=read

changed: 1 widened, 1 narrowed
";
    assert_eq!(folder.run("diff old new").exits(1).stdout, text);
    let changes = replayed(folder.path(), "--policies", ["old", "new"], &[]);
    assert_eq!(
        (&changes[0]["direction"], &changes[0]["new_rule"]["rule"]),
        (&"widened".into(), &"students-read".into())
    );
}

#[test]
fn fail_on_chooses_the_changes_that_fail() {
    let folder = versions(&[permit("a", &role("staff"))], &[permit("a", "")]);
    folder.run("diff old new --fail-on widened").exits(1).says("visitors gain every action");
    folder.run("diff old new --fail-on narrowed").exits(0).says("changed: 1 widened");
    folder.run("diff new old --fail-on widened").exits(0);
    folder.run("diff new old --fail-on narrowed").exits(1);
    let refused_otherwise =
        versions(&[permit("a", &role("staff"))], &[permit("a", &role("staff")), rule("b", "Deny", "", "")]);
    refused_otherwise.run("diff old new").exits(1).says("neutral: visitors are still refused");
    refused_otherwise.run("diff old new --fail-on widened").exits(0);
}

#[test]
fn request_flags_narrow_the_question() {
    let folder = staff_to_students();
    folder.run("diff old new --role staff").exits(1).says("changed: 1 narrowed");
    folder.run("diff old new --action write").exits(0).says("of the kind asked about");
    folder.run("diff old new --anonymous").exits(0);
    folder.write("users.xml", ann_as("student"));
    folder.run("diff old new --users users.xml --user ann").exits(1).says("changed: 1 widened").omits("narrowed");
}

#[test]
fn a_change_that_needs_two_actions_at_once_is_marked_and_realistic_leaves_it_out() {
    let (read, no_write) = (permit("read", &action("read")), rule("write", "Deny", &action("write"), ""));
    let folder = versions(&[read.clone(), no_write.clone()], &[no_write, read]);
    folder.run("diff old new").exits(1).says("lose read and write").says("the server makes no such request");
    folder.run("diff old new --realistic").exits(0);
}

#[test]
fn a_change_of_obligations_alone_is_a_change() {
    let logged = |level: &str| {
        let integer = data_type("integer");
        let assignment =
            format!(r#"<AttributeAssignment AttributeId="level" DataType="{integer}">{level}</AttributeAssignment>"#);
        format!(
            r#"<Obligations><Obligation ObligationId="log" FulfillOn="Permit">{assignment}</Obligation></Obligations>"#
        )
    };
    let folder = versions(&[permit("a", ""), logged("1")], &[permit("a", ""), logged("2")]);
    folder.run("diff old new").exits(1).says("log (level = 1)").says("log (level = 2)").says("changed: 1 neutral");
    folder.run("diff old new --fail-on widened").exits(0);
    folder.run("diff old old").exits(0);
}

#[test]
fn what_cannot_be_proved_is_undecided_and_names_the_expression() {
    let size = || apply("integer-one-and-only", &[designator("Resource", "size", "integer")]);
    let is_ten = |number: String| rule("a", "Permit", "", &apply("integer-equal", &[number, value("integer", "10")]));
    let doubled = apply("integer-multiply", &[size(), value("integer", "2")]);
    let folder = versions(&[is_ten(apply("integer-add", &[size(), size()]))], &[is_ten(doubled)]);
    folder.run("diff old new").exits(3).says("undecided").says("cannot see into `integer-").says("/p.xml:2");
    assert_eq!(folder.run("diff old new --format json").json()["verdict"], "undecided");
    folder.run("diff old old").exits(0);
}

#[test]
fn an_example_holds_whatever_the_clock_and_the_users_file_would_add() {
    let today = designator("Environment", "urn:oasis:names:tc:xacml:1.0:environment:current-date", "date");
    let is_later = apply("any-of", &[function("date-less-than"), value("date", "2000-01-01"), today]);
    let folder =
        versions(&[rule("later", "Deny", "", &is_later), permit("rest", "")], &[rule("never", "Deny", "", "")]);
    replayed(folder.path(), "--policies", ["old", "new"], &[]);

    let ann = when("Subject", "urn:oasis:names:tc:xacml:1.0:subject:subject-id", "ann");
    let closed = rule("closed", "Deny", &role("guest"), "");
    let folder = versions(std::slice::from_ref(&closed), &[closed.clone(), permit("ann", &ann)]);
    replayed(
        folder.write("users.xml", ann_as("guest")).path(),
        "--policies",
        ["old", "new"],
        &["--users", "users.xml"],
    );
}

#[test]
fn markdown_keeps_a_policys_text_from_becoming_markup() {
    let folder = versions(&[rule("none", "Deny", "", "")], &[permit("a", &role("&lt;img/src=x>[a](b)@all"))]);
    let run = folder
        .run("diff old new --format markdown")
        .exits(1)
        .says("### Access policies: changed")
        .says("#### Widened access");
    let sentence = run.stdout.lines().find(|line| line.contains("gain")).unwrap();
    assert_eq!(sentence, r"- **Users with the role \<img/src=x\>\[a\](b)@&#8288;all gain every action**");
}

#[test]
fn a_side_that_does_not_load_gives_no_answer() {
    let folder = staff_to_students();
    folder.run("diff").exits(2).says("nothing to compare");
    folder.run("diff old").exits(2);
    folder.run("diff old missing").exits(2).says("missing");
    folder.write("old/broken.xml", "<Policy").run("diff old new").exits(2).says("broken.xml");
}

#[test]
fn a_visitor_or_user_has_what_the_profile_adds() {
    for (profile, id, name, flags) in [
        ("fesl", "urn:fedora:names:fedora:2.1:subject:loginId", "anonymous", "--anonymous"),
        ("fedora4", "fcrepo-xacml:subject-group", "EVERYONE", "--anonymous"),
        ("fedora4", "fcrepo-xacml:subject-group", "EVERYONE", "--user ann --group staff"),
    ] {
        let open_to = |name: &str| versions(&[permit("a", &role("x"))], &[permit("a", &when("Subject", id, name))]);
        let line = format!("diff old new --profile {profile} {flags} --fail-on widened");
        open_to(name).run(&line).exits(1).says("widened");
        open_to("others").run(&line).exits(0);
    }
}

#[test]
fn a_role_that_is_given_twice_counts_twice() {
    let only_role = apply("string-one-and-only", &[designator("Subject", "role", "string")]);
    let is_staff = apply("string-equal", &[only_role, string("staff")]);
    let folder = versions(&[rule("a", "Permit", "", &is_staff)], &[permit("a", &role("staff"))]);
    let line = "diff old new --users users.xml --user ann";
    folder.write("users.xml", ann_as("staff")).run(line).exits(0);
    folder.write("users.xml", ann_as("staff</value><value>staff")).run(line).exits(1).says("widened");
}

#[test]
fn flags_that_no_request_fits_prove_nothing() {
    let line = "diff old new --realistic --action read --action-attr action-id=write";
    staff_to_students().run(line).exits(2).says("no request fits");
}

#[test]
fn obligations_that_only_read_alike_differ() {
    let logged = |pairs: [(&str, &str); 2]| {
        let assign = |(id, text)| {
            string(text).replace("AttributeValue", "AttributeAssignment").replacen(
                ' ',
                &format!(" AttributeId='{id}' "),
                1,
            )
        };
        let assignments = pairs.map(assign).concat();
        format!(
            "<Obligations><Obligation ObligationId='log' FulfillOn='Permit'>{assignments}</Obligation></Obligations>"
        )
    };
    let [old, new] = [[("a", "1, b = 2"), ("b", "3")], [("a", "1"), ("b", "2, b = 3")]].map(logged);
    versions(&[permit("a", ""), old], &[permit("a", ""), new]).run("diff old new").exits(1);
}
