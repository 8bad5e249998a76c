import { useEffect, useRef } from "preact/hooks";
import type { Parent } from "../../common/ui";

/** What a landscape page of A4 or Letter has room for below the site's name, in pixels. */
const PAGE = { width: 970, height: 640 };

/** Smaller print could not be read, so what needs that goes on to a second page. */
const ZOOMS = [0.85, 0.75, 0.66, 0.58, 0.51, 0.45, 0.4];

/** A card that prints on one page. A long week is laid out wider and then shrunk, so that it still fills the page. */
export function Sheet({ children }: Parent) {
  const sheet = useRef<HTMLElement>(null);
  useEffect(() => {
    const fit = () => {
      const element = sheet.current;
      if (!element) return;
      element.classList.add("printing");
      for (const zoom of ZOOMS) {
        Object.assign(element.style, { width: `${PAGE.width / zoom}px`, zoom });
        if (element.getBoundingClientRect().height <= PAGE.height) break;
      }
    };
    const restore = () => {
      sheet.current?.classList.remove("printing");
      sheet.current?.removeAttribute("style");
    };
    const listening = new AbortController();
    addEventListener("beforeprint", fit, listening);
    addEventListener("afterprint", restore, listening);
    return () => listening.abort();
  }, []);
  return (
    <section ref={sheet} class="card sheet">
      {children}
    </section>
  );
}
