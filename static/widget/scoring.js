import { load } from './load.js';
import { score as scoreTexts } from './widget.js';

/**
 * One applicant's result, as `ardoise score --json` gives it.
 * @typedef {object} Row
 * @property {number | null} score
 * @property {number | null} pd A fraction.
 * @property {[number, number]} [pd_interval] Its 95% interval, from a model that was saved with intervals.
 * @property {string | null} grade
 * @property {'accept' | 'review' | 'refuse' | null} decision
 * @property {string} [model_grade] The grade before the questionnaire, from a model that has one.
 * @property {string} [rule] The name of the rule that set the decision, if one did.
 * @property {number | null} rate A fraction.
 * @property {string | null} problem Why there is no score.
 * @property {string | null} warning What makes the score less sure.
 */

/** @typedef {Record<string, number | string | null | undefined>} Applicant */

/**
 * Scores one applicant, with no form. It rejects if the model cannot be used.
 * @param {string | object | null} model A preset's name, a URL or a parsed model file.
 * @param {Applicant} applicant Each input by its name.
 * @param {string} [lang] The language of messages, and of numbers given as text.
 * @returns {Promise<Row>}
 */
export async function score(model, applicant, lang = 'en') {
  const texts = Object.values(applicant).map((value) => String(value ?? ''));
  return JSON.parse(scoreTexts(await load(model, lang), Object.keys(applicant), texts, lang));
}
