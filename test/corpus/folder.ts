/** The public test data is read in place. */
export const corpus = process.env.WIREFORM_CORPUS ?? "../shared/corpus";
