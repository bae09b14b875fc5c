// A small lender's model, three of its clients, and a made history.

const text = (en, fr) => ({ en, fr });

/** A model file whose log-odds are −2 − 0.03 age − 0.0001 income + 0.0002 amount. */
export function lender() {
  const term = (variable, coefficient, mean) => ({ variable, effect: { coefficient }, average: coefficient * mean });
  const model = {
    name: text('Small loans', 'Petits crédits'),
    origin: { kind: 'typed' },
    inputs: [
      { name: 'age', label: text('Age', 'Âge'), limits: [18, 90], protected: true },
      { name: 'income', label: text('Income', 'Revenu'), whole: true, range: [400, 40400] },
      { name: 'amount', label: text('Amount', 'Montant'), range: [500, 20000], changeable: true },
      { name: 'arrears', label: text('Days late', 'Jours de retard') },
    ],
    score: {
      intercept: -2,
      terms: [term('age', -0.03, 40), term('income', -0.0001, 2000), term('amount', 0.0002, 5000)],
      safer: 'lower',
      link: 'logit',
    },
    scale: {
      on: 'pd',
      closed: 'low',
      bands: [
        { grade: 'A', from: 0, to: 0.1, decision: 'accept', rate: 0.08 },
        { grade: 'B', from: 0.1, to: 0.3, decision: 'review', rate: 0.12 },
        { grade: 'C', from: 0.3, to: 1, decision: 'refuse' },
      ],
    },
    rules: [{ name: text('Over 30 days late', 'Plus de 30 jours de retard'), condition: 'arrears > 30', decision: 'refuse' }],
    form: { questions: [{ name: 'name', label: text('Name', 'Nom'), required: true, for_client: true }] },
  };
  return { format: 'ardoise-model', version: 2, model };
}

/** By hand, their log-odds are −3.2, −1.8 and 0.2: PDs of 3.92 %, 14.19 % and 54.98 %. */
export const clients = {
  sound: { Name: 'Client 1', Age: '40', Income: '2000', Amount: '1000', 'Days late': '0' },
  referred: { Name: 'Client 2', Age: '40', Income: '2000', Amount: '8000', 'Days late': '0' },
  refused: { Name: 'Client 3', Age: '20', Income: '2000', Amount: '15000', 'Days late': '0' },
};

/** A backup of so many decisions, one an hour, whose references count from 0. It has no model. */
export function backupOf(count, inputs = 4) {
  const decision = (place) => ({
    id: `made-${place}`,
    time: new Date(Date.UTC(2025, 0, 1, place)).toISOString(),
    reference: `${place}`,
    model: text('Small loans', 'Petits crédits'),
    fingerprint: '0123456789abcdef',
    inputs: Array.from({ length: inputs }, (_, input) => [`x${input}`, ((place * 7919 + input * 104729) % 100000) / 10]),
    result: { score: -3.2, pd: 0.0392, grade: 'A', decision: 'accept', rate: 0.08, problem: null, warning: null },
    override: place % 10 ? null : { decision: 'refuse', reason: 'papers missing' },
    answers: { name: `Numéro-${place}` },
  });
  const decisions = Object.fromEntries(Array.from({ length: count }, (_, place) => [`made-${place}`, decision(place)]));
  return { format: 'ardoise-backup', version: 1, models: {}, decisions, drafts: {} };
}
