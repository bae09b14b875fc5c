// `all: initial` stops what the host page passes down. Custom properties still come through, and are the theme.
export const style = `
:host {
  display: block;
}
:host([hidden]) {
  display: none;
}
.box {
  all: initial;
  display: grid;
  gap: 16px;
  padding: 16px;
  border: 1px solid var(--ardoise-border, #8793a0);
  border-radius: var(--ardoise-radius, 4px);
  background: var(--ardoise-background, #fff);
  color: var(--ardoise-text, #1b232c);
  font: var(--ardoise-font, 14px/1.5 system-ui, sans-serif);
  overflow-wrap: anywhere;
}
h2, p, dl, dd {
  margin: 0;
}
h2 {
  font-size: 1.15em;
}
form, .result, .fields {
  display: grid;
  gap: 12px;
}
.fields {
  grid-template-columns: repeat(auto-fill, minmax(min(100%, 13em), 1fr));
  row-gap: 4px;
}
.field {
  display: grid;
  grid-row: span 3;
  grid-template: subgrid / minmax(0, 1fr);
}
label {
  align-self: end;
}
fieldset {
  min-width: 0;
  margin: 0;
  padding: 0;
  border: 0;
}
legend {
  width: 100%;
  margin-bottom: 8px;
  padding: 0;
  border-bottom: 1px solid var(--ardoise-border, #8793a0);
  font-weight: 600;
}
.notes {
  padding-bottom: 8px;
  font-size: 0.9em;
}
.notes .bad {
  color: var(--tone);
}
.keyed {
  display: flex;
  gap: 4px;
}
input, select, button {
  box-sizing: border-box;
  min-height: 32px;
  padding: 0 8px;
  border: 1px solid var(--ardoise-border, #8793a0);
  border-radius: var(--ardoise-radius, 4px);
  background: var(--ardoise-background, #fff);
  color: inherit;
  font: inherit;
}
input, select {
  width: 100%;
}
button {
  padding: 0 24px;
  border: 0;
  background: var(--ardoise-accent, #1f5a96);
  color: var(--ardoise-background, #fff);
  cursor: pointer;
}
.sign {
  display: none;
  padding: 0 16px;
}
@media (pointer: coarse) {
  .sign {
    display: block;
  }
  input, select, button {
    min-height: 44px;
    font-size: max(1em, 16px);
  }
}
[aria-invalid] {
  border: 2px solid var(--ardoise-refuse, #b3261e);
}
.rating {
  display: flex;
  flex-wrap: wrap;
  gap: 8px 24px;
}
dd {
  color: var(--tone, inherit);
  font-size: 1.5em;
  font-weight: 600;
}
.notice {
  padding-left: 12px;
  border-left: 3px solid var(--tone);
}
dl {
  --tone: currentColor;
}
.good {
  --tone: var(--ardoise-accept, #1c7043);
}
.caution {
  --tone: var(--ardoise-review, #8a5a00);
}
.bad {
  --tone: var(--ardoise-refuse, #b3261e);
}
`;
