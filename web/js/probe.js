// A classic script in old syntax, so that a browser too old for the rest can still say so.
(function () {
  /** @param {string} english @param {string} spanish */
  function fail(english, spanish) {
    function show() {
      var text = document.createElement("p");
      text.className = "fatal";
      text.setAttribute("role", "alert");
      text.textContent = /^es/.test(navigator.language) ? spanish : english;
      if (!document.querySelector(".fatal")) document.body.insertBefore(text, document.body.firstChild);
    }
    document.documentElement.setAttribute("data-state", "failed");
    if (document.body) show();
    else document.addEventListener("DOMContentLoaded", show);
  }

  var needed = ["WebAssembly", "Worker", "DecompressionStream", "HTMLDialogElement", "MathMLElement"];
  var lacking = needed.filter(function (name) {
    return !(name in window) || !(/** @type {any} */ (window)[name]);
  });
  if (lacking.length) {
    fail(
      "This browser is too old for Tonmile: it lacks " +
        lacking.join(", ") +
        ". Use Chrome or Edge 117, Firefox 121, Safari 18, or later. Your saved ships are untouched.",
      "Este navegador es demasiado antiguo para Tonmile: le falta " +
        lacking.join(", ") +
        ". Use Chrome o Edge 117, Firefox 121, Safari 18 o posteriores. Sus buques guardados siguen intactos."
    );
  }

  window.addEventListener("load", function () {
    if (document.getElementById("one-file") && !document.getElementById("end-of-file")) {
      return fail(
        "This copy of tonmile.html is cut short. Download or copy it again. Your saved ships are untouched.",
        "Esta copia de tonmile.html está incompleta. Vuelva a descargarla o copiarla. " +
          "Sus buques guardados siguen intactos."
      );
    }
    if (document.documentElement.hasAttribute("data-scripts")) return;
    fail(
      "Tonmile's scripts could not be loaded: a file is missing, or a filter has replaced it. " +
        "Reload the page, or ask for the single file tonmile.html. Your saved ships are untouched.",
      "No se pudieron cargar los scripts de Tonmile: falta un archivo o un filtro lo ha sustituido. " +
        "Recargue la página o pida el archivo único tonmile.html. Sus buques guardados siguen intactos."
    );
  });
})();
