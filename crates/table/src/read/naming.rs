//! What a column's name suggests that it holds. Words are English or French, without their accents.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

const IDENTIFIER: &str = "id ident identifiant identifier n° nº ref reference dossier matricule key siren siret ssn \
                          iban index unnamed rownames";

/// These may also count things, as in `num_employees`.
const NUMBER: &str = "no nr nbr num number numero nummer #";

/// What a number may be the number of. Joined to it, they make names such as `loanid`.
const NUMBERED: &str = "loan pret credit account acct compte contract contrat customer cust client borrower member \
                        application app case file row";

/// These name an identifier when they stand alone.
const HOLDER: &str = "account acct compte contract contrat customer client borrower emprunteur";

const MONEY: &str = "amount amt amnt montant mt income inc revenu revenue salary salaire wage balance bal solde encours \
                     debt dette limit plafond exposure ead principal capital turnover sales ca chiffre asset actif \
                     equity price prix cost cout value valeur payment paiement profit ebit ebitda arrears impaye \
                     savings epargne deposit worth funded disbursed";

const MEASURE: &str = "count nb nombre total day jour month mois age score duration duree term population";

/// Codes whose leading zeros are part of them.
const CODE: &str = "code cd zip zipcode postal postcode cp insee dept departement branch agence guichet phone tel \
                    telephone naics sic naf nace ape fips";

pub(super) struct Name {
    words: Vec<String>,
}

impl Name {
    /// Splits `LoanNr`, `loan_nr` and `Loan nr.` alike.
    pub fn new(name: &str) -> Self {
        let mut spaced = String::new();
        let mut previous = ' ';
        for c in name.nfd().filter(|&c| !is_combining_mark(c)) {
            if (previous.is_lowercase() && c.is_uppercase()) || c == '#' || matches!(previous, '°' | 'º' | '#') {
                spaced.push(' ');
            }
            spaced.extend(c.to_lowercase());
            previous = c;
        }
        let words = spaced.split(|c: char| !c.is_alphabetic() && c != '°' && c != '#');
        Self { words: words.filter(|word| !word.is_empty()).map(String::from).collect() }
    }

    fn has(&self, list: &str) -> bool {
        self.words.iter().any(|word| lists(list, word) || word.strip_suffix('s').is_some_and(|one| lists(list, one)))
    }

    pub fn says_quantity(&self) -> bool {
        self.has(MONEY) || self.has(MEASURE)
    }

    pub fn says_identifier(&self) -> bool {
        let is_joined = |word: &String| {
            let mut endings = NUMBERED.split(' ').filter_map(|thing| word.strip_prefix(thing));
            endings.any(|ending| ending == "id" || lists(NUMBER, ending))
        };
        // `number_of_cards` and `num_employees` count things.
        let counts = self.words.iter().skip(1).any(|word| word == "of" || word.ends_with('s'));
        let is_numbered = self.has(NUMBER) && !counts;
        let is_coded = self.has(NUMBERED) && self.has("code");
        let is_holder = self.words.len() == 1 && self.has(HOLDER);
        let is_index = self.has("index") && self.words.len() > 1 && !self.has("level row");
        let hinted = (self.has(IDENTIFIER) && !is_index) || is_numbered || is_coded || is_holder;
        let ends_in_id = self.words.last().is_some_and(|word| word == "id");
        ends_in_id || ((hinted || self.words.iter().any(is_joined)) && !self.says_quantity())
    }

    pub fn says_code(&self) -> bool {
        self.has(CODE) || self.says_identifier()
    }
}

fn lists(list: &str, word: &str) -> bool {
    list.split(' ').any(|listed| listed == word)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn identifiers_are_told_from_quantities() {
        let identifiers = "LoanNr_ChkDgt,loan number,N°prêt,Numéro de compte,CustomerID,ACCTNO,Loan #,Contrat,SK_ID_CURR,\
                           Unnamed: 0,__index_level_0__,client_code,RéférenceDossier";
        let quantities = "LOAN,income,num_employees,NumberOfDependents,ref_income,account_balance,paid,price_index,\
                          Montant du dossier,customer_age,notional";
        identifiers.split(',').for_each(|name| assert!(Name::new(name).says_identifier(), "{name}"));
        quantities.split(',').for_each(|name| assert!(!Name::new(name).says_identifier(), "{name}"));
    }
}
