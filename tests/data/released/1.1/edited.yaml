extends: kenya
compare: [contacts_under_5, hiv_clinic]
disease.risks_are: annual
disease.detection.age 0-4.low: 40%
treatment.cost.high: 800
