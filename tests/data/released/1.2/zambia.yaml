# Zambia (WHO 2023), written by `pedtb country`. What is not here comes from country_costs and the
# sets that it extends; `pedtb params` shows every value. WHO's figures are from its Global
# Tuberculosis Database. Quoted figures keep their publishers' terms.
#
# Costs are the health system's, in US$ of about 2020. They are estimates by formula: replace them
# with local ones. The model's population is stationary, so births (in fact 685,565 a year) are set
# to give as many children as the country has.
format: 1
extends: country_costs
title: Zambia (WHO 2023)
cautions:
- text: It is assumed that 54% of children with HIV are on ART, as worldwide in 2020 (UNAIDS 2021).
  while:
    art.coverage: '0.54'
population:
  # Births a year
  births: {value: 613470, source: 'calibrated to 8,694,765 children (UN World Population Prospects, 2023)'}
  # Death rate from other causes
  mortality:
    age 0: {value: 0.040145, source: 'UN World Population Prospects, 2023'}
    age 1-4: {value: 0.003962, source: 'UN World Population Prospects, 2023'}
    age 5-9: {value: 0.001174, source: 'UN World Population Prospects, 2023'}
    age 10-14: {value: 0.00088, source: 'UN World Population Prospects, 2023'}
  # Life expectancy, years
  life_expectancy: {value: 66.3, source: 'UN World Population Prospects, 2023'}
  # HIV prevalence at birth
  hiv_at_birth: {value: 0.00667, source: 'UNAIDS, 2023 and UN World Population Prospects, 2023: 58,000 children with HIV, of 8,694,765'}
  # BCG coverage
  bcg_coverage: {value: 0.81, source: 'WHO/UNICEF coverage estimates, 2023'}
infection:
  # Annual risk of infection
  annual_risk: {value: 0.006891, source: 'calibrated: what child_incidence gives; used only if that is switched off'}
  # Children exposed at home
  exposed_share: {value: 0.003173, source: 'WHO, 2023: 20,000 contacts under 5 a year, over children under 5, for 0.5 years each'}
  # Household share of infections
  household_share: {value: 0.2784, source: 'calibrated: what child_incidence gives; used only if that is switched off'}
  # Chance that an exposure at home infects
  per_exposure: {value: 0.3, low: 0.12, high: 0.5, source: Fox 2013; second-hand}
  # Relative community force of infection with HIV
  hiv_ratio: {value: 15.3, low: 5.09, high: 45.8, source: 'calibrated so that 14.3% of child cases have HIV (WHO, 2023: 775 of 5,399 tested)'}
  # Relative community force of infection under 5
  under_5_ratio: {value: 0.932, source: 'calibrated so that 55.1% of child cases are under 5 (WHO, 2023)'}
  # Child TB incidence, per 100,000
  child_incidence: {mean: 102.4, low: 50.61, high: 149.5, source: 'WHO, 2023: 8,900 child cases (4,400-13,000), over all children'}
disease:
  # Background detection
  detection:
    age 0-4: {value: 0.6009, source: 'calibrated: what the notifications give; used only if disease.notified is switched off'}
    age 5-14: {value: 0.5787, source: 'calibrated: what the notifications give; used only if disease.notified is switched off'}
  # Notifications per estimated case
  notified:
    age 0-4: {value: 0.7159, source: 'WHO, 2023: 3,508 notifications of 4,900 estimated cases'}
    age 5-14: {value: 0.6763, source: 'WHO, 2023: 2,705 notifications of 4,000 estimated cases'}
notification:
  # Incidence to which notifications refer, per 100,000
  at_incidence: {value: 102.4, source: 'WHO, 2023: the best estimate of cases, over all children'}
treatment:
  # Cost of treatment
  cost: {mean: 185, low: 61.5, high: 554, source: 'assumed: estimate by formula, $250 x (GDP per capita / $2,000)^0.8 (CaP-TB, Value TB, Dodd 2022)'}
prevention:
  # Cost of preventive treatment
  cost:
    age 0-4: {mean: 29.6, low: 19.8, high: 44.5, source: 'assumed: estimate by formula, $5.40 of drugs + $7.40 + 6 visits (Dodd 2022)'}
    age 5-14: {mean: 36.8, low: 24.6, high: 55.3, source: 'assumed: estimate by formula, $12.60 of drugs + $7.40 + 6 visits (Dodd 2022)'}
regimens:
  6H:
    # 6H cost
    cost:
      age 0-4: {mean: 29.6, low: 19.8, high: 44.5, source: 'assumed: estimate by formula, $5.40 of drugs + $7.40 + 6 visits (Dodd 2022)'}
      age 5-14: {mean: 36.8, low: 24.6, high: 55.3, source: 'assumed: estimate by formula, $12.60 of drugs + $7.40 + 6 visits (Dodd 2022)'}
  3HP:
    # 3HP cost
    cost: {mean: 26.8, low: 17.9, high: 40.2, source: 'assumed: estimate by formula, $11.00 of drugs + $7.40 + 3 visits (Unitaid 2023: $6.53-15.80 by weight)'}
  3HR:
    # 3HR cost
    cost: {mean: 30.8, low: 20.5, high: 46.2, source: 'assumed: estimate by formula, $15.00 of drugs + $7.40 + 3 visits (drugs assumed)'}
  1HP:
    # 1HP cost
    cost: {mean: 33, low: 22, high: 49.5, source: 'assumed: estimate by formula, $20.00 of drugs + $7.40 + 2 visits (drugs assumed)'}
tests:
  igra:
    # IGRA cost
    cost: {mean: 27.8, low: 15.4, high: 50.1, source: 'assumed: estimate by formula, $25 + a visit (goods assumed)'}
  antigen_skin_test:
    # Antigen skin test cost
    cost: {mean: 10.8, low: 6, high: 19.5, source: 'assumed: estimate by formula, $8 + a visit (as the skin test)'}
  tst:
    # Skin test cost
    cost: {mean: 10.8, low: 6, high: 19.5, source: 'assumed: estimate by formula, $8 + a visit (Dodd 2022, CaP-TB)'}
  symptoms:
    # Symptom screen cost
    cost: {mean: 0.443, low: 0.148, high: 1.33, source: 'assumed: estimate by formula, $0.6 x (GDP per capita / $2,000)^0.8 (CaP-TB)'}
  assessment:
    # Clinical assessment cost
    cost: {mean: 38.7, low: 17.6, high: 85.1, source: 'assumed: estimate by formula, $45 x (GDP per capita / $2,000)^0.4 (TB-Speed, less Xpert)'}
visit:
  # Cost of a clinic visit
  cost: {mean: 2.81, low: 1.87, high: 4.21, source: 'assumed: estimate by formula, $3.8 x (GDP per capita / $2,000)^0.8 (fitted to Dodd 2022)'}
  # Cost of reaching a contact
  contact_cost: {mean: 21.5, low: 8.59, high: 53.7, source: 'assumed: estimate by formula, $25 x (GDP per capita / $2,000)^0.4 (CONTACT, CaP-TB)'}
coverage:
  # Contact coverage today
  status_quo_contacts:
    age 0-4: {value: 0.5, low: 0.46, high: 0.55, source: 'WHO, 2023: contacts under 5 given preventive treatment'}
    age 5-14: {value: 0.563, source: 'WHO, 2023: 50,692 of 90,000 contacts aged 5 or more given preventive treatment'}
  # Expanded contact coverage
  contacts:
    age 0-4: {value: 0.9, source: "assumed: 90%, or halfway from today's to 100% if that is more"}
    age 5-14: {value: 0.9, source: "assumed: 90%, or halfway from today's to 100% if that is more"}
economics:
  # GDP per capita
  gdp_per_capita: {value: 1369, source: 'World Bank, 2023'}
  # Health-budget threshold
  threshold: {value: 494, source: 'Pichon-Riviere 2023: per QALY, read as per DALY'}
art:
  # ART coverage
  coverage: {value: 0.54, low: 0.25, high: 0.85, source: 'assumed: 54% of children with HIV are on ART, as worldwide in 2020 (UNAIDS 2021)'}
resistance:
  # Cost of treating resistant TB
  cost: {mean: 869, low: 290, high: 2610, source: 'assumed: estimate by formula, $500 of drugs + twice TB treatment (both assumed)'}
published:
  # Published figures' year
  year: {value: 2023, source: WHO}
  # Published children
  children: {value: 8694765, source: 'UN World Population Prospects, 2023'}
  # Published children under 5
  children_under_5: {value: 3151673, source: 'UN World Population Prospects, 2023'}
  # Published children aged 5-14
  children_5_14: {value: 5543092, source: 'UN World Population Prospects, 2023'}
  # Published children with HIV
  children_with_hiv: {value: 58000, source: 'UNAIDS, 2023'}
  # Published TB cases a year
  cases: {value: 8900, low: 4400, high: 13000, source: 'WHO, 2023'}
  # Published TB cases under 5
  cases_under_5: {value: 4900, source: 'WHO, 2023'}
  # Published TB cases at 5-14
  cases_5_14: {value: 4000, source: 'WHO, 2023'}
  # Published notifications of children
  notified: {value: 6213, source: 'WHO, 2023'}
  # Published notifications under 5
  notified_under_5: {value: 3508, source: 'WHO, 2023'}
  # Published notifications at 5-14
  notified_5_14: {value: 2705, source: 'WHO, 2023'}
  # Published notifications at all ages
  notified_all_ages: {value: 54346, source: 'WHO, 2023'}
  # Published household contacts under 5
  contacts_under_5: {value: 20000, source: 'WHO, 2023'}
  # Published preventive courses in contacts under 5
  prevention_under_5: {value: 10000, source: 'WHO, 2023'}
  # Published household contacts aged 5 or more, adults too
  contacts_5_plus: {value: 90000, source: 'WHO, 2023'}
  # Published preventive courses in contacts aged 5 or more
  prevention_5_plus: {value: 50692, source: 'WHO, 2023'}
  # Published share of cases with HIV
  hiv_share: {value: 0.1435, source: 'WHO, 2023: 775 of 5,399 tested'}
