import { useEffect, useRef } from "preact/hooks";
import type { Parent } from "../../common/ui";

/** What a landscape page of A4 or Letter has room for below the site's name, in pixels. */
const PAGE = { width: 970, height: 640 };

/** A card that prints on one page. A long week is laid out wider and then shrunk, so that it still fills the page. */
export function Sheet({ children }: Parent) {
  const sheet = useRef<HTMLElement>(null);
  useEffect(() => {
    const fit = () => {
      const element = sheet.current;
      if (!element) return;
      element.classList.add("printing");
      let zoom = 1;
      for (; zoom > 0.02; zoom *= 0.93) {
        element.style.width = `${PAGE.width / zoom}px`;
        if (element.offsetHeight * zoom <= PAGE.height) break;
      }
      element.style.zoom = String(zoom);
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
