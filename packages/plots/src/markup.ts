const ENTITIES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

export function escaped(text: string): string {
  return text.replace(/[&<>"]/g, (character) => ENTITIES[character]);
}

/** An element as XML. linkedom's own `outerHTML` leaves `<` and `&` bare in attributes. */
export function markupOf(element: Element): string {
  const attributes = [...element.attributes].map(({ name, value }) => ` ${name}="${escaped(value)}"`);
  const children = [...element.childNodes].map((child) =>
    child.nodeType === child.ELEMENT_NODE ? markupOf(child as Element) : escaped(child.textContent ?? ""),
  );
  return `<${element.localName}${attributes.join("")}>${children.join("")}</${element.localName}>`;
}
