/** The build reads the textbook as text, so that the working can light its lines. */
declare module "*.py" {
  const text: string;
  export default text;
}
