"""Write readings and forms as XLSX workbooks."""
