use crate::analysis::Set;
use crate::lint::study::Study;
use crate::lint::{Check, Lint};
use crate::source::Severity;
use crate::xacml::Algorithm;

pub static LINT: Lint = Lint {
    name: "overlapping-targets",
    level: Severity::Warning,
    what: "Under `only-one-applicable`, the targets of two policies match the same request.",
    why: "The result is then Indeterminate and the request is refused, even if both policies would permit it.",
    example: r#"<PolicySet PolicyCombiningAlgId="...:only-one-applicable">
  <Policy PolicyId="staff"> role is staff </Policy>
  <Policy PolicyId="reading"> action is read </Policy>"#,
    fix: "Divide the policies by one attribute that has one value, or choose an algorithm that can combine them.",
    check: Check::Place(check),
};

fn check(study: &mut Study<'_>, place: usize) {
    if study.place(place).algorithm != Some(Algorithm::OnlyOneApplicable) {
        return;
    }
    let children = &study.place(place).children;
    let targets: Vec<Set> = children.iter().map(|&child| study.place(child).target.holds).collect();
    for (&child, earlier) in children.iter().zip(study.space.unions_before(&targets)) {
        let (matches, reached) = (study.place(child).target.holds, study.space.reached(study.model, child));
        if let (Some(span), Some(request)) =
            (study.place(child).item.span(), study.example([matches, earlier, reached]))
            && let Some(first) = children
                .iter()
                .copied()
                .find(|&other| study.space.contains(study.model.places[other].target.holds, &request))
        {
            let message = format!(
                "{} and {} both match some requests, which `only-one-applicable` makes Indeterminate",
                study.name(child),
                study.name(first)
            );
            let mut finding =
                LINT.finding(span, message).with_help("keep the targets apart, or choose another algorithm");
            finding
                .related
                .extend(study.place(first).item.span().map(|span| (span.clone(), "this matches too".into())));
            study.report(finding, &request);
        }
    }
}
