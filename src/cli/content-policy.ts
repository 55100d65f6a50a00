/** The built page carries this in its head; the server repeats it as a header, which also binds the workers. */
export const CONTENT_SECURITY_POLICY = [
  "default-src 'self'",
  // Plotly and KaTeX lay things out with inline styles.
  "style-src 'self' 'unsafe-inline'",
  // Figures become images, and the report a file, inside the page.
  "img-src 'self' data: blob:",
  "font-src 'self' data:",
  "connect-src 'self' data: blob:",
  "worker-src 'self' blob:",
  "frame-src 'self' blob:",
  "object-src 'none'",
  "base-uri 'none'",
  "form-action 'none'",
].join('; ');
