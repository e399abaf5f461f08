/** The largest topology or trace that the page can send. In base64 it still fits a request. */
export const MAX_UPLOAD_BYTES = 1_400_000;
