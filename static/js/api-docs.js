// This script starts Swagger UI from our own static files. It calls no other host.
const routes = document.getElementById("routes");
SwaggerUIBundle({
  domNode: routes,
  url: routes.dataset.schema,
  validatorUrl: null,
  defaultModelRendering: "model",
  defaultModelsExpandDepth: 0,
  syntaxHighlight: false, // It would stall on a large ship's result.
});
