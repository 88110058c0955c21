//! Finds the roots of the object and datastream stores: in `akubra-llstore.xml`, or for the older layout in `fedora.fcfg`.

use std::path::PathBuf;

use roxmltree::Node;

use super::{Home, Parameter, RULE};
use crate::fedora::config_file;
use crate::source::words::quote;
use crate::source::xml::{self, Xml};
use crate::source::{Diagnostic, Result};

const AKUBRA: [&str; 2] = ["server/config/spring/akubra-llstore.xml", "server/config/akubra-llstore.xml"];

/// The root of the objects, and that of the datastreams.
pub(super) fn roots(home: &Home, notes: &mut Vec<Diagnostic>) -> Result<[PathBuf; 2]> {
    let older = ["object_store_base", "datastream_store_base"].map(|name| home.parameter("ILowlevelStorage", name));
    let configured = match (older, AKUBRA.iter().map(|file| home.root.join(file)).find(|file| file.exists())) {
        ([Some(_), _], _) | (_, None) => older.map(Option::<&Parameter>::cloned),
        (_, Some(file)) => config_file::read(&file, |xml| Ok([akubra(xml, "object")?, akubra(xml, "datastream")?]))?,
    };
    let mut root = |configured: &Option<Parameter>, usual: &str, older: &str| match configured {
        Some(path) => home.locate(path, notes),
        None => Some(home.root.join(older))
            .filter(|path| path.is_dir() && !home.root.join(usual).exists())
            .unwrap_or(home.root.join(usual)),
    };
    Ok([
        root(&configured[0], "data/objectStore", "data/objects"),
        root(&configured[1], "data/datastreamStore", "data/datastreams"),
    ])
}

/// The directory of the file store that the bean `objectStore` or `datastreamStore` wraps.
fn akubra(xml: &Xml<'_>, kind: &str) -> Result<Option<Parameter>> {
    let bean = |name: &str| {
        let is_named = |bean: &Node<'_, '_>| {
            ["name", "id"]
                .iter()
                .any(|key| xml::attribute(*bean, key).is_some_and(|own| own.eq_ignore_ascii_case(name)))
        };
        xml.root().descendants().filter(|node| node.tag_name().name() == "bean").find(is_named)
    };
    let class = |bean| xml::attribute(bean, "class").unwrap_or_default();
    let is_file_store =
        |bean: &Node<'_, '_>| xml::attribute(*bean, "class").is_some_and(|class| class.ends_with(".FSBlobStore"));
    let wrapper = bean(&format!("{kind}Store"));
    let wrapped = wrapper.iter().flat_map(Node::descendants).flat_map(|node| {
        let referred = xml::attribute(node, "ref").or(xml::attribute(node, "bean")).and_then(bean);
        [Some(node), referred].into_iter().flatten()
    });
    let stock = bean(&format!("fs{kind}Store"));
    let Some(store) = wrapped.chain(stock).find(is_file_store) else {
        let Some(other) = stock.or(wrapper) else { return Ok(None) };
        let message = format!("the {kind} store is a {}, which is not a directory of files", quote(class(other)));
        return Err(xml
            .span(other)
            .error(RULE, message)
            .with_help("export the objects, and give them with `--repository`"));
    };
    let directory = xml::children(store, "constructor-arg").last().and_then(|argument| {
        let nested = || xml::children(argument, "value").next().map(|value| xml::trim(&xml::text(value)).to_owned());
        let value = xml::attribute(argument, "value").map(str::to_owned).or_else(nested)?;
        Some(Parameter { value, place: xml.span(argument).without_text() })
    });
    let missing = || {
        xml.span(store)
            .error(RULE, format!("the {kind} store has no directory"))
            .with_help("give it as the second `constructor-arg`")
    };
    directory.ok_or_else(missing).map(Some)
}
