// Text always goes in as text, never as markup.

export const byId = (id) => document.getElementById(id);

export function element(tag, attributes = {}, ...children) {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") node.addEventListener(name, value);
    else if (value !== false && value != null) node.setAttribute(name, value === true ? "" : value);
  }
  node.append(...children.flat().filter(Boolean));
  return node;
}

export const button = (label, click, attributes = {}) => element("button", { type: "button", click, ...attributes }, label);

export const link = (text, click) => element("a", { href: "#", click: (event) => { event.preventDefault(); click(); } }, text);

export function select(options, value, attributes = {}) {
  const node = element("select", attributes, options.map(([key, label]) => element("option", { value: key }, label)));
  node.value = value;
  return node;
}

// A key or a file's name at its start keeps its letters.
export const sentence = (text) => text.replace(/^[a-z]+(?=[ ;,]|$)/, (word) => word[0].toUpperCase() + word.slice(1)) + (/[.?!]$/.test(text) ? "" : ".");
