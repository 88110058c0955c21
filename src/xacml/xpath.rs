//! XPath over a request document.
