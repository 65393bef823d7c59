# A made-up country whose plan can be worked by hand; tests/studies/plan/test_by_hand.py does so.
# Every age has as many children and cases, and an illness is over within hours, so that each case
# is simply shared out among screening, diagnosis and death.
format: 1
model: paediatric
title: Paperland

published:
  children: 30000000
  children_under_5: 10000000
  cases: 2400
  notified: 990
  notified_all_ages: 10990

population: {births: 2000000, mortality: 0, life_expectancy: 62.5, hiv_at_birth: 0, bcg_coverage: 1}

infection:
  child_incidence: 8
  annual_risk: 0.01%
  reinfection_ratio: 1
  exposed_share: 0
  per_exposure: 30%
  exposure_years: 0.5

disease:
  risks_are: lifetime
  early_progression: 1
  early_years: 0.001
  bcg_risk_ratio: 1
  late_progression: 0
  detection: 41.25%
  notified: 0.4125
  untreated_fatality: 40%
  untreated_years: 0.001

notification: {at_incidence: 8}
treatment: {fatality: 0, years: 0.5, cost: $200, wrong_cost_share: 1}
prevention: {effectiveness: 0, years: 0.5, cost: $1}
visit: {cost: $10}
coverage: {status_quo_contacts: 0, contacts: 0, routine: 0}
utility: {undiagnosed: 1, on_treatment: 1}
economics: {discount_rate: 0, gdp_per_capita: $2000, threshold: $130}

# A child with TB is screened 1,000 times a year, which is as fast as the illness ends by itself.
sick_children: {screens: 1, tb_ratio: 1000}
tests:
  swab:
    label: Swab
    detects: disease
    sensitivity: 1
    specificity: 1
    cost: {age 0-9: $0.05, age 10-14: $0.50}
algorithms:
  contact: nothing
  routine: nothing
  sick_child: {test: swab, positive: treat, negative: nothing}
screening: {passive_tests: [], sick_children: sick_child}

strategies:
  status_quo: {label: Status quo}
  idle: {contact_coverage: contacts, routine_ages: 2}  # so that every key above is in use
steps:
  young: {label: Young, sick_ages: 0-4}
  middle: {label: Middle, sick_ages: 5-9}
  old: {label: Old, sick_ages: 10-14}

start_up: {years: 2}
cost_lines:
  training: {label: Training, step: middle, one_off: $100000}
