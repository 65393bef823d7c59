# What the bundled countries of version 1.1 had, where later ones differ. It is copied from that
# version's files, and serves only to make sense of the draws that it saved (see earlier.py).
afghanistan:
  cautions:
  - 'It is assumed that 54% of children with HIV are on ART, as worldwide in 2020 (UNAIDS 2021).'
  - 'WHO''s figures put preventive treatment of contacts aged 0-4 at 100%, so it may undercount contacts. Today''s coverage is capped at 90%, which leaves little to expand.'
  - 'GDP per capita is unknown. The costs are estimated from a placeholder of $1,000, on which no verdict can rest.'
  - 'WHO has HIV results for too few of the children with TB. Children with HIV are assumed to be infected 10 times as often as others, and screening in HIV clinics is judged on that.'
  population.births: {value: 1268700, source: 'calibrated to 17,919,319 children (UN World Population Prospects, 2023)'}
  infection.annual_risk: {value: 0.005436, source: 'calibrated: what child_incidence gives; used only if that is switched off'}
  infection.household_share: {value: 0.2497, source: 'calibrated: what child_incidence gives; used only if that is switched off'}
  disease.detection:
    age 0-4: {value: 0.76, low: 0.484, high: 0.95, source: 'WHO, 2023: 5,211 notified of 6,855 estimated'}
    age 5-14: {value: 0.795, low: 0.506, high: 0.95, source: 'WHO, 2023: 5,680 notified of 7,145 estimated'}
angola:
  cautions:
  - 'It is assumed that 54% of children with HIV are on ART, as worldwide in 2020 (UNAIDS 2021).'
  - 'WHO has no contact coverage for 2019-2023. Under 5, 38% is assumed.'
  - 'WHO has no count of contacts aged 5 or more who were given preventive treatment. At 5-14, none are assumed to be traced today.'
  - 'WHO has HIV results for too few of the children with TB. Children with HIV are assumed to be infected 10 times as often as others, and screening in HIV clinics is judged on that.'
  population.births: {value: 1171700, source: 'calibrated to 16,380,265 children (UN World Population Prospects, 2023)'}
  infection.annual_risk: {value: 0.00795, source: 'calibrated: what child_incidence gives; used only if that is switched off'}
  infection.household_share: {value: 0.1503, source: 'calibrated: what child_incidence gives; used only if that is switched off'}
  disease.detection:
    age 0-4: {value: 0.27, low: 0.177, high: 0.563, source: 'WHO, 2023: 2,440 notified of 9,052 estimated'}
    age 5-14: {value: 0.514, low: 0.337, high: 0.95, source: 'WHO, 2023: 5,117 notified of 9,948 estimated'}
  coverage.contacts: {value: 0.9, source: 'assumed: 90%, or halfway from today''s to 100% if that is more'}
bangladesh:
  cautions:
  - 'It is assumed that 54% of children with HIV are on ART, as worldwide in 2020 (UNAIDS 2021).'
  - 'WHO has HIV results for too few of the children with TB. Children with HIV are assumed to be infected 10 times as often as others, and screening in HIV clinics is judged on that.'
  population.births: {value: 3336600, source: 'calibrated to 48,629,551 children (UN World Population Prospects, 2023)'}
  infection.annual_risk: {value: 0.005818, source: 'calibrated: what child_incidence gives; used only if that is switched off'}
  infection.household_share: {value: 0.2049, source: 'calibrated: what child_incidence gives; used only if that is switched off'}
  disease.detection:
    age 0-4: {value: 0.156, low: 0.115, high: 0.231, source: 'WHO, 2023: 2,214 notified of 14,175 estimated'}
    age 5-14: {value: 0.558, low: 0.412, high: 0.825, source: 'WHO, 2023: 11,060 notified of 19,825 estimated'}
  coverage.contacts: {value: 0.9, source: 'assumed: 90%, or halfway from today''s to 100% if that is more'}
cambodia:
  cautions:
  - 'It is assumed that 54% of children with HIV are on ART, as worldwide in 2020 (UNAIDS 2021).'
  - 'WHO has HIV results for too few of the children with TB. Children with HIV are assumed to be infected 10 times as often as others, and screening in HIV clinics is judged on that.'
  population.births: {value: 360420, source: 'calibrated to 5,246,427 children (UN World Population Prospects, 2023)'}
  infection.annual_risk: {value: 0.0189, source: 'calibrated: what child_incidence gives; used only if that is switched off'}
  infection.household_share: {value: 0.05219, source: 'calibrated: what child_incidence gives; used only if that is switched off'}
  disease.detection:
    age 0-4: {value: 0.48, low: 0.32, high: 0.95, source: 'WHO, 2023: 2,049 notified of 4,271 estimated'}
    age 5-14: {value: 0.66, low: 0.44, high: 0.95, source: 'WHO, 2023: 5,101 notified of 7,729 estimated'}
  coverage.contacts: {value: 0.9, source: 'assumed: 90%, or halfway from today''s to 100% if that is more'}
cameroon:
  cautions:
  - 'It is assumed that 54% of children with HIV are on ART, as worldwide in 2020 (UNAIDS 2021).'
  - 'WHO''s figures put preventive treatment of contacts aged 0-4 at 92%, so it may undercount contacts. Today''s coverage is capped at 90%, which leaves little to expand.'
  - 'WHO has HIV results for too few of the children with TB. Children with HIV are assumed to be infected 10 times as often as others, and screening in HIV clinics is judged on that.'
  population.births: {value: 848840, source: 'calibrated to 11,848,591 children (UN World Population Prospects, 2023)'}
  infection.annual_risk: {value: 0.003083, source: 'calibrated: what child_incidence gives; used only if that is switched off'}
  infection.household_share: {value: 0.2721, source: 'calibrated: what child_incidence gives; used only if that is switched off'}
  disease.detection:
    age 0-4: {value: 0.223, low: 0.147, high: 0.447, source: 'WHO, 2023: 536 notified of 2,400 estimated'}
    age 5-14: {value: 0.385, low: 0.253, high: 0.77, source: 'WHO, 2023: 924 notified of 2,400 estimated'}
central_african_republic:
  cautions:
  - 'It is assumed that 54% of children with HIV are on ART, as worldwide in 2020 (UNAIDS 2021).'
  - 'WHO has HIV results for too few of the children with TB. Children with HIV are assumed to be infected 10 times as often as others, and screening in HIV clinics is judged on that.'
  population.births: {value: 206850, source: 'calibrated to 2,533,262 children (UN World Population Prospects, 2023)'}
  infection.annual_risk: {value: 0.01035, source: 'calibrated: what child_incidence gives; used only if that is switched off'}
  infection.household_share: {value: 0.2303, source: 'calibrated: what child_incidence gives; used only if that is switched off'}
  disease.detection:
    age 0-4: {value: 0.395, low: 0.272, high: 0.721, source: 'WHO, 2023: 792 notified of 2,005 estimated'}
    age 5-14: {value: 0.592, low: 0.408, high: 0.95, source: 'WHO, 2023: 1,299 notified of 2,195 estimated'}
  coverage.contacts: {value: 0.9, source: 'assumed: 90%, or halfway from today''s to 100% if that is more'}
china:
  cautions:
  - 'It is assumed that 54% of children with HIV are on ART, as worldwide in 2020 (UNAIDS 2021).'
  population.births: {value: 15862000, source: 'calibrated to 236,001,302 children (UN World Population Prospects, 2023)'}
  infection.annual_risk: {value: 0.001172, source: 'calibrated: what child_incidence gives; used only if that is switched off'}
  infection.household_share: {value: 0.05549, source: 'calibrated: what child_incidence gives; used only if that is switched off'}
  infection.hiv_ratio: {value: 18.7, low: 6.23, high: 56, source: 'calibrated to WHO''s 10 of 6,460 child cases with HIV in 2023'}
  disease.detection:
    age 0-4: {value: 0.0236, low: 0.0201, high: 0.0287, source: 'WHO, 2023: 331 notified of 14,000 estimated'}
    age 5-14: {value: 0.306, low: 0.26, high: 0.372, source: 'WHO, 2023: 6,129 notified of 20,000 estimated'}
  coverage.contacts: {value: 0.9, source: 'assumed: 90%, or halfway from today''s to 100% if that is more'}
dr_congo:
  cautions:
  - 'It is assumed that 54% of children with HIV are on ART, as worldwide in 2020 (UNAIDS 2021).'
  - 'WHO has HIV results for too few of the children with TB. Children with HIV are assumed to be infected 10 times as often as others, and screening in HIV clinics is judged on that.'
  population.births: {value: 3534200, source: 'calibrated to 48,756,676 children (UN World Population Prospects, 2023)'}
  infection.annual_risk: {value: 0.007018, source: 'calibrated: what child_incidence gives; used only if that is switched off'}
  infection.household_share: {value: 0.2747, source: 'calibrated: what child_incidence gives; used only if that is switched off'}
  disease.detection:
    age 0-4: {value: 0.576, low: 0.395, high: 0.95, source: 'WHO, 2023: 9,590 notified of 16,653 estimated'}
    age 5-14: {value: 0.798, low: 0.547, high: 0.95, source: 'WHO, 2023: 25,024 notified of 31,347 estimated'}
  coverage.contacts: {value: 0.9, source: 'assumed: 90%, or halfway from today''s to 100% if that is more'}
ethiopia:
  cautions:
  - 'It is assumed that 54% of children with HIV are on ART, as worldwide in 2020 (UNAIDS 2021).'
  - 'WHO has HIV results for too few of the children with TB. Children with HIV are assumed to be infected 10 times as often as others, and screening in HIV clinics is judged on that.'
  population.births: {value: 3551900, source: 'calibrated to 50,660,304 children (UN World Population Prospects, 2023)'}
  infection.annual_risk: {value: 0.003164, source: 'calibrated: what child_incidence gives; used only if that is switched off'}
  infection.household_share: {value: 0.2012, source: 'calibrated: what child_incidence gives; used only if that is switched off'}
  disease.detection:
    age 0-4: {value: 0.432, low: 0.301, high: 0.71, source: 'WHO, 2023: 4,105 notified of 9,494 estimated'}
    age 5-14: {value: 0.726, low: 0.506, high: 0.95, source: 'WHO, 2023: 9,808 notified of 13,506 estimated'}
  coverage.contacts: {value: 0.9, source: 'assumed: 90%, or halfway from today''s to 100% if that is more'}
ghana:
  cautions:
  - 'It is assumed that 54% of children with HIV are on ART, as worldwide in 2020 (UNAIDS 2021).'
  - 'WHO''s figures put preventive treatment of contacts aged 5-14 at 96%, so it may undercount contacts. Today''s coverage is capped at 90%, which leaves little to expand.'
  - 'WHO has HIV results for too few of the children with TB. Children with HIV are assumed to be infected 10 times as often as others, and screening in HIV clinics is judged on that.'
  population.births: {value: 856290, source: 'calibrated to 12,224,102 children (UN World Population Prospects, 2023)'}
  infection.annual_risk: {value: 0.003881, source: 'calibrated: what child_incidence gives; used only if that is switched off'}
  infection.household_share: {value: 0.1099, source: 'calibrated: what child_incidence gives; used only if that is switched off'}
  disease.detection:
    age 0-4: {value: 0.107, low: 0.0581, high: 0.457, source: 'WHO, 2023: 336 notified of 3,153 estimated'}
    age 5-14: {value: 0.171, low: 0.0933, high: 0.733, source: 'WHO, 2023: 487 notified of 2,847 estimated'}
india:
  cautions:
  - 'It is assumed that 54% of children with HIV are on ART, as worldwide in 2020 (UNAIDS 2021).'
  - 'WHO has HIV results for too few of the children with TB. Children with HIV are assumed to be infected 10 times as often as others, and screening in HIV clinics is judged on that.'
  population.births: {value: 24783000, source: 'calibrated to 360,337,993 children (UN World Population Prospects, 2023)'}
  infection.annual_risk: {value: 0.006767, source: 'calibrated: what child_incidence gives; used only if that is switched off'}
  infection.household_share: {value: 0.1411, source: 'calibrated: what child_incidence gives; used only if that is switched off'}
  disease.detection:
    age 0-4: {value: 0.265, low: 0.225, high: 0.325, source: 'WHO, 2023: 34,203 notified of 129,000 estimated'}
    age 5-14: {value: 0.555, low: 0.47, high: 0.68, source: 'WHO, 2023: 101,010 notified of 182,000 estimated'}
  coverage.contacts: {value: 0.9, source: 'assumed: 90%, or halfway from today''s to 100% if that is more'}
indonesia:
  cautions:
  - 'It is assumed that 54% of children with HIV are on ART, as worldwide in 2020 (UNAIDS 2021).'
  - 'WHO has HIV results for too few of the children with TB. Children with HIV are assumed to be infected 10 times as often as others, and screening in HIV clinics is judged on that.'
  population.births: {value: 4796900, source: 'calibrated to 70,113,728 children (UN World Population Prospects, 2023)'}
  infection.annual_risk: {value: 0.02766, source: 'calibrated: what child_incidence gives; used only if that is switched off'}
  infection.household_share: {value: 0.05596, source: 'calibrated: what child_incidence gives; used only if that is switched off'}
  disease.detection:
    age 0-4: {value: 0.617, low: 0.551, high: 0.705, source: 'WHO, 2023: 78,418 notified of 127,096 estimated'}
    age 5-14: {value: 0.555, low: 0.495, high: 0.634, source: 'WHO, 2023: 58,182 notified of 104,904 estimated'}
  coverage.contacts: {value: 0.9, source: 'assumed: 90%, or halfway from today''s to 100% if that is more'}
kenya:
  cautions:
  - 'It is assumed that 54% of children with HIV are on ART, as worldwide in 2020 (UNAIDS 2021).'
  population.births: {value: 1444800, source: 'calibrated to 20,722,868 children (UN World Population Prospects, 2023)'}
  infection.annual_risk: {value: 0.006133, source: 'calibrated: what child_incidence gives; used only if that is switched off'}
  infection.household_share: {value: 0.1406, source: 'calibrated: what child_incidence gives; used only if that is switched off'}
  infection.hiv_ratio: {value: 17.4, low: 5.79, high: 52.1, source: 'calibrated to WHO''s 1,282 of 12,138 child cases with HIV in 2023'}
  disease.detection:
    age 0-4: {value: 0.74, low: 0.493, high: 0.95, source: 'WHO, 2023: 7,781 notified of 10,517 estimated'}
    age 5-14: {value: 0.668, low: 0.445, high: 0.95, source: 'WHO, 2023: 4,999 notified of 7,483 estimated'}
  coverage.contacts: {value: 0.9, source: 'assumed: 90%, or halfway from today''s to 100% if that is more'}
madagascar:
  cautions:
  - 'It is assumed that 54% of children with HIV are on ART, as worldwide in 2020 (UNAIDS 2021).'
  - 'WHO has HIV results for too few of the children with TB. Children with HIV are assumed to be infected 10 times as often as others, and screening in HIV clinics is judged on that.'
  population.births: {value: 884620, source: 'calibrated to 12,344,896 children (UN World Population Prospects, 2023)'}
  infection.annual_risk: {value: 0.004933, source: 'calibrated: what child_incidence gives; used only if that is switched off'}
  infection.household_share: {value: 0.2473, source: 'calibrated: what child_incidence gives; used only if that is switched off'}
  disease.detection:
    age 0-4: {value: 0.356, low: 0.239, high: 0.66, source: 'WHO, 2023: 1,480 notified of 4,152 estimated'}
    age 5-14: {value: 0.54, low: 0.362, high: 0.95, source: 'WHO, 2023: 2,457 notified of 4,548 estimated'}
  coverage.contacts: {value: 0.9, source: 'assumed: 90%, or halfway from today''s to 100% if that is more'}
mozambique:
  cautions:
  - 'It is assumed that 54% of children with HIV are on ART, as worldwide in 2020 (UNAIDS 2021).'
  - 'WHO''s figures put preventive treatment of contacts aged 0-4 at 91%, so it may undercount contacts. Today''s coverage is capped at 90%, which leaves little to expand.'
  - 'The model has 1,323 TB deaths without HIV a year, against a published 650 (WHO''s working estimates, 2023). If that is right, the model overstates the lives that screening saves, and so its value for money.'
  population.births: {value: 1075200, source: 'calibrated to 15,053,371 children (UN World Population Prospects, 2023)'}
  infection.annual_risk: {value: 0.008303, source: 'calibrated: what child_incidence gives; used only if that is switched off'}
  infection.household_share: {value: 0.2312, source: 'calibrated: what child_incidence gives; used only if that is switched off'}
  infection.hiv_ratio: {value: 6.07, low: 2.02, high: 18.2, source: 'calibrated to WHO''s 1,276 of 10,490 child cases with HIV in 2023'}
  disease.detection:
    age 0-4: {value: 0.69, low: 0.469, high: 0.95, source: 'WHO, 2023: 3,554 notified of 5,152 estimated'}
    age 5-14: {value: 0.803, low: 0.546, high: 0.95, source: 'WHO, 2023: 9,515 notified of 11,848 estimated'}
myanmar:
  cautions:
  - 'It is assumed that 54% of children with HIV are on ART, as worldwide in 2020 (UNAIDS 2021).'
  - 'WHO''s files have HIV in 2.0% of children with TB, but the model can come no nearer than 1.1%. It may understate what HIV clinics would find.'
  population.births: {value: 928660, source: 'calibrated to 13,271,294 children (UN World Population Prospects, 2023)'}
  infection.annual_risk: {value: 0.0259, source: 'calibrated: what child_incidence gives; used only if that is switched off'}
  infection.household_share: {value: 0.04373, source: 'calibrated: what child_incidence gives; used only if that is switched off'}
  disease.detection:
    age 0-4: {value: 0.51, low: 0.335, high: 0.95, source: 'WHO, 2023: 10,632 notified of 20,842 estimated'}
    age 5-14: {value: 0.53, low: 0.348, high: 0.95, source: 'WHO, 2023: 12,281 notified of 23,158 estimated'}
  coverage.contacts: {value: 0.9, source: 'assumed: 90%, or halfway from today''s to 100% if that is more'}
nepal:
  cautions:
  - 'It is assumed that 54% of children with HIV are on ART, as worldwide in 2020 (UNAIDS 2021).'
  - 'WHO has HIV results for too few of the children with TB. Children with HIV are assumed to be infected 10 times as often as others, and screening in HIV clinics is judged on that.'
  population.births: {value: 584990, source: 'calibrated to 8,526,401 children (UN World Population Prospects, 2023)'}
  infection.annual_risk: {value: 0.004982, source: 'calibrated: what child_incidence gives; used only if that is switched off'}
  infection.household_share: {value: 0.1663, source: 'calibrated: what child_incidence gives; used only if that is switched off'}
  disease.detection:
    age 0-4: {value: 0.574, low: 0.369, high: 0.95, source: 'WHO, 2023: 1,608 notified of 2,800 estimated'}
    age 5-14: {value: 0.573, low: 0.368, high: 0.95, source: 'WHO, 2023: 1,375 notified of 2,400 estimated'}
  coverage.contacts: {value: 0.9, source: 'assumed: 90%, or halfway from today''s to 100% if that is more'}
nigeria:
  cautions:
  - 'It is assumed that 54% of children with HIV are on ART, as worldwide in 2020 (UNAIDS 2021).'
  - 'WHO has HIV results for too few of the children with TB. Children with HIV are assumed to be infected 10 times as often as others, and screening in HIV clinics is judged on that.'
  population.births: {value: 7142800, source: 'calibrated to 94,553,712 children (UN World Population Prospects, 2023)'}
  infection.annual_risk: {value: 0.004296, source: 'calibrated: what child_incidence gives; used only if that is switched off'}
  infection.household_share: {value: 0.3835, source: 'calibrated: what child_incidence gives; used only if that is switched off'}
  disease.detection:
    age 0-4: {value: 0.419, low: 0.294, high: 0.749, source: 'WHO, 2023: 8,963 notified of 21,383 estimated'}
    age 5-14: {value: 0.721, low: 0.506, high: 0.95, source: 'WHO, 2023: 27,116 notified of 37,617 estimated'}
  coverage.contacts: {value: 0.9, source: 'assumed: 90%, or halfway from today''s to 100% if that is more'}
north_korea:
  cautions:
  - 'It is assumed that 54% of children with HIV are on ART, as worldwide in 2020 (UNAIDS 2021).'
  - 'WHO''s figures put preventive treatment of contacts aged 0-4 at 100%, so it may undercount contacts. Today''s coverage is capped at 90%, which leaves little to expand.'
  - 'GDP per capita is unknown. The costs are estimated from a placeholder of $1,000, on which no verdict can rest.'
  - 'WHO has HIV results for too few of the children with TB. Children with HIV are assumed to be infected 10 times as often as others, and screening in HIV clinics is judged on that.'
  population.births: {value: 342850, source: 'calibrated to 5,014,338 children (UN World Population Prospects, 2023)'}
  infection.annual_risk: {value: 0.01807, source: 'calibrated: what child_incidence gives; used only if that is switched off'}
  infection.household_share: {value: 0.05487, source: 'calibrated: what child_incidence gives; used only if that is switched off'}
  disease.detection:
    age 0-4: {value: 0.126, low: 0.109, high: 0.148, source: 'WHO, 2023: 733 notified of 5,835 estimated'}
    age 5-14: {value: 0.433, low: 0.375, high: 0.512, source: 'WHO, 2023: 3,103 notified of 7,165 estimated'}
pakistan:
  cautions:
  - 'It is assumed that 54% of children with HIV are on ART, as worldwide in 2020 (UNAIDS 2021).'
  - 'WHO has HIV results for too few of the children with TB. Children with HIV are assumed to be infected 10 times as often as others, and screening in HIV clinics is judged on that.'
  population.births: {value: 6507200, source: 'calibrated to 91,670,867 children (UN World Population Prospects, 2023)'}
  infection.annual_risk: {value: 0.008363, source: 'calibrated: what child_incidence gives; used only if that is switched off'}
  infection.household_share: {value: 0.1765, source: 'calibrated: what child_incidence gives; used only if that is switched off'}
  disease.detection:
    age 0-4: {value: 0.699, low: 0.51, high: 0.95, source: 'WHO, 2023: 28,270 notified of 40,430 estimated'}
    age 5-14: {value: 0.726, low: 0.529, high: 0.95, source: 'WHO, 2023: 38,870 notified of 53,570 estimated'}
  coverage.contacts: {value: 0.9, source: 'assumed: 90%, or halfway from today''s to 100% if that is more'}
papua_new_guinea:
  cautions:
  - 'It is assumed that 54% of children with HIV are on ART, as worldwide in 2020 (UNAIDS 2021).'
  - 'WHO has HIV results for too few of the children with TB. Children with HIV are assumed to be infected 10 times as often as others, and screening in HIV clinics is judged on that.'
  population.births: {value: 245110, source: 'calibrated to 3,512,136 children (UN World Population Prospects, 2023)'}
  infection.annual_risk: {value: 0.02128, source: 'calibrated: what child_incidence gives; used only if that is switched off'}
  infection.household_share: {value: 0.06575, source: 'calibrated: what child_incidence gives; used only if that is switched off'}
  disease.detection:
    age 0-4: {value: 0.759, low: 0.607, high: 0.95, source: 'WHO, 2023: 4,098 notified of 5,400 estimated'}
    age 5-14: {value: 0.807, low: 0.646, high: 0.95, source: 'WHO, 2023: 5,326 notified of 6,600 estimated'}
  coverage.contacts: {value: 0.9, source: 'assumed: 90%, or halfway from today''s to 100% if that is more'}
peru:
  cautions:
  - 'It is assumed that 54% of children with HIV are on ART, as worldwide in 2020 (UNAIDS 2021).'
  - 'WHO''s files have HIV in 1.6% of children with TB, but the model can come no nearer than 0.8%. It may understate what HIV clinics would find.'
  - 'The model has 793 TB deaths without HIV a year, against a published 54 (WHO''s working estimates, 2023). If that is right, the model overstates the lives that screening saves, and so its value for money.'
  population.births: {value: 558350, source: 'calibrated to 8,244,170 children (UN World Population Prospects, 2023)'}
  infection.annual_risk: {value: 0.003662, source: 'calibrated: what child_incidence gives; used only if that is switched off'}
  infection.household_share: {value: 0.1709, source: 'calibrated: what child_incidence gives; used only if that is switched off'}
  disease.detection:
    age 0-4: {value: 0.182, low: 0.128, high: 0.317, source: 'WHO, 2023: 329 notified of 1,805 estimated'}
    age 5-14: {value: 0.47, low: 0.33, high: 0.817, source: 'WHO, 2023: 1,031 notified of 2,195 estimated'}
  coverage.contacts: {value: 0.9, source: 'assumed: 90%, or halfway from today''s to 100% if that is more'}
philippines:
  cautions:
  - 'It is assumed that 54% of children with HIV are on ART, as worldwide in 2020 (UNAIDS 2021).'
  - 'WHO has HIV results for too few of the children with TB. Children with HIV are assumed to be infected 10 times as often as others, and screening in HIV clinics is judged on that.'
  - 'The model has 3,598 TB deaths without HIV a year, against a published 690 (WHO''s working estimates, 2023). If that is right, the model overstates the lives that screening saves, and so its value for money.'
  population.births: {value: 2255000, source: 'calibrated to 32,867,555 children (UN World Population Prospects, 2023)'}
  infection.annual_risk: {value: 0.01486, source: 'calibrated: what child_incidence gives; used only if that is switched off'}
  infection.household_share: {value: 0.1734, source: 'calibrated: what child_incidence gives; used only if that is switched off'}
  disease.detection:
    age 0-4: {value: 0.815, low: 0.479, high: 0.95, source: 'WHO, 2023: 21,193 notified of 26,000 estimated'}
    age 5-14: {value: 0.903, low: 0.531, high: 0.95, source: 'WHO, 2023: 30,690 notified of 34,000 estimated'}
  coverage.contacts: {value: 0.9, source: 'assumed: 90%, or halfway from today''s to 100% if that is more'}
somalia:
  cautions:
  - 'It is assumed that 54% of children with HIV are on ART, as worldwide in 2020 (UNAIDS 2021).'
  - 'WHO has HIV results for too few of the children with TB. Children with HIV are assumed to be infected 10 times as often as others, and screening in HIV clinics is judged on that.'
  population.births: {value: 646960, source: 'calibrated to 8,569,564 children (UN World Population Prospects, 2023)'}
  infection.annual_risk: {value: 0.006174, source: 'calibrated: what child_incidence gives; used only if that is switched off'}
  infection.household_share: {value: 0.138, source: 'calibrated: what child_incidence gives; used only if that is switched off'}
  disease.detection:
    age 0-4: {value: 0.31, low: 0.204, high: 0.633, source: 'WHO, 2023: 1,487 notified of 4,800 estimated'}
    age 5-14: {value: 0.455, low: 0.299, high: 0.929, source: 'WHO, 2023: 2,000 notified of 4,400 estimated'}
  coverage.contacts: {value: 0.9, source: 'assumed: 90%, or halfway from today''s to 100% if that is more'}
south_africa:
  cautions:
  - 'It is assumed that 54% of children with HIV are on ART, as worldwide in 2020 (UNAIDS 2021).'
  - 'The model has 2,018 TB deaths without HIV a year, against a published 510 (WHO''s working estimates, 2023). If that is right, the model overstates the lives that screening saves, and so its value for money.'
  population.births: {value: 1140900, source: 'calibrated to 16,488,886 children (UN World Population Prospects, 2023)'}
  infection.annual_risk: {value: 0.008385, source: 'calibrated: what child_incidence gives; used only if that is switched off'}
  infection.household_share: {value: 0.2009, source: 'calibrated: what child_incidence gives; used only if that is switched off'}
  infection.hiv_ratio: {value: 16.4, low: 5.48, high: 49.3, source: 'calibrated to WHO''s 2,177 of 11,025 child cases with HIV in 2023'}
  disease.detection:
    age 0-4: {value: 0.662, low: 0.448, high: 0.95, source: 'WHO, 2023: 8,635 notified of 13,043 estimated'}
    age 5-14: {value: 0.619, low: 0.419, high: 0.95, source: 'WHO, 2023: 6,164 notified of 9,957 estimated'}
  coverage.contacts: {value: 0.9, source: 'assumed: 90%, or halfway from today''s to 100% if that is more'}
south_sudan:
  cautions:
  - 'It is assumed that 54% of children with HIV are on ART, as worldwide in 2020 (UNAIDS 2021).'
  - 'WHO has no contact coverage for 2019-2023. Under 5, 38% is assumed.'
  - 'WHO has no count of contacts aged 5 or more who were given preventive treatment. At 5-14, none are assumed to be traced today.'
  - 'GDP per capita is unknown. The costs are estimated from a placeholder of $1,000, on which no verdict can rest.'
  - 'WHO has HIV results for too few of the children with TB. Children with HIV are assumed to be infected 10 times as often as others, and screening in HIV clinics is judged on that.'
  population.births: {value: 340710, source: 'calibrated to 4,576,302 children (UN World Population Prospects, 2023)'}
  infection.annual_risk: {value: 0.007778, source: 'calibrated: what child_incidence gives; used only if that is switched off'}
  infection.household_share: {value: 0.2294, source: 'calibrated: what child_incidence gives; used only if that is switched off'}
  disease.detection:
    age 0-4: {value: 0.728, low: 0.489, high: 0.95, source: 'WHO, 2023: 1,782 notified of 2,446 estimated'}
    age 5-14: {value: 0.79, low: 0.53, high: 0.95, source: 'WHO, 2023: 2,254 notified of 2,854 estimated'}
  coverage.contacts: {value: 0.9, source: 'assumed: 90%, or halfway from today''s to 100% if that is more'}
tanzania:
  cautions:
  - 'It is assumed that 54% of children with HIV are on ART, as worldwide in 2020 (UNAIDS 2021).'
  population.births: {value: 1977800, source: 'calibrated to 28,461,636 children (UN World Population Prospects, 2023)'}
  infection.annual_risk: {value: 0.005345, source: 'calibrated: what child_incidence gives; used only if that is switched off'}
  infection.household_share: {value: 0.1437, source: 'calibrated: what child_incidence gives; used only if that is switched off'}
  infection.hiv_ratio: {value: 14, low: 4.67, high: 42.1, source: 'calibrated to WHO''s 988 of 14,602 child cases with HIV in 2023'}
  disease.detection:
    age 0-4: {value: 0.77, low: 0.405, high: 0.95, source: 'WHO, 2023: 8,162 notified of 10,600 estimated'}
    age 5-14: {value: 0.687, low: 0.361, high: 0.95, source: 'WHO, 2023: 6,455 notified of 9,400 estimated'}
  coverage.contacts: {value: 0.9, source: 'assumed: 90%, or halfway from today''s to 100% if that is more'}
uganda:
  cautions:
  - 'It is assumed that 54% of children with HIV are on ART, as worldwide in 2020 (UNAIDS 2021).'
  - 'At ages 5-14 there are 6,351 notified of 6,194 estimated. Detection is capped at 95%; incidence may be underestimated, or children overdiagnosed.'
  - 'WHO''s figures put preventive treatment of contacts aged 0-4 at 100%, so it may undercount contacts. Today''s coverage is capped at 90%, which leaves little to expand.'
  - 'WHO''s files have HIV in 17.2% of children with TB, but the model can come no nearer than 10.6%. It may understate what HIV clinics would find.'
  population.births: {value: 1484900, source: 'calibrated to 21,378,767 children (UN World Population Prospects, 2023)'}
  infection.annual_risk: {value: 0.004242, source: 'calibrated: what child_incidence gives; used only if that is switched off'}
  infection.household_share: {value: 0.3574, source: 'calibrated: what child_incidence gives; used only if that is switched off'}
  disease.detection:
    age 0-4: {value: 0.942, low: 0.595, high: 0.95, source: 'WHO, 2023: 5,471 notified of 5,806 estimated'}
    age 5-14: {value: 0.95, low: 0.648, high: 0.95, source: 'assumed: capped at 95%; WHO, 2023: 6,351 notified of 6,194 estimated'}
viet_nam:
  cautions:
  - 'It is assumed that 54% of children with HIV are on ART, as worldwide in 2020 (UNAIDS 2021).'
  - 'WHO has HIV results for too few of the children with TB. Children with HIV are assumed to be infected 10 times as often as others, and screening in HIV clinics is judged on that.'
  population.births: {value: 1614900, source: 'calibrated to 23,688,984 children (UN World Population Prospects, 2023)'}
  infection.annual_risk: {value: 0.002459, source: 'calibrated: what child_incidence gives; used only if that is switched off'}
  infection.household_share: {value: 0.2815, source: 'calibrated: what child_incidence gives; used only if that is switched off'}
  disease.detection:
    age 0-4: {value: 0.0826, low: 0.0556, high: 0.146, source: 'WHO, 2023: 293 notified of 3,548 estimated'}
    age 5-14: {value: 0.228, low: 0.154, high: 0.402, source: 'WHO, 2023: 879 notified of 3,852 estimated'}
  coverage.contacts: {value: 0.9, source: 'assumed: 90%, or halfway from today''s to 100% if that is more'}
zambia:
  cautions:
  - 'It is assumed that 54% of children with HIV are on ART, as worldwide in 2020 (UNAIDS 2021).'
  population.births: {value: 613290, source: 'calibrated to 8,694,765 children (UN World Population Prospects, 2023)'}
  infection.annual_risk: {value: 0.006697, source: 'calibrated: what child_incidence gives; used only if that is switched off'}
  infection.household_share: {value: 0.2815, source: 'calibrated: what child_incidence gives; used only if that is switched off'}
  infection.hiv_ratio: {value: 15.3, low: 5.11, high: 46, source: 'calibrated to WHO''s 775 of 5,399 child cases with HIV in 2023'}
  disease.detection:
    age 0-4: {value: 0.716, low: 0.49, high: 0.95, source: 'WHO, 2023: 3,508 notified of 4,900 estimated'}
    age 5-14: {value: 0.676, low: 0.463, high: 0.95, source: 'WHO, 2023: 2,705 notified of 4,000 estimated'}
  coverage.contacts: {value: 0.9, source: 'assumed: 90%, or halfway from today''s to 100% if that is more'}
zimbabwe:
  cautions:
  - 'It is assumed that 54% of children with HIV are on ART, as worldwide in 2020 (UNAIDS 2021).'
  population.births: {value: 472910, source: 'calibrated to 6,752,564 children (UN World Population Prospects, 2023)'}
  infection.annual_risk: {value: 0.003895, source: 'calibrated: what child_incidence gives; used only if that is switched off'}
  infection.household_share: {value: 0.1648, source: 'calibrated: what child_incidence gives; used only if that is switched off'}
  infection.hiv_ratio: {value: 16.2, low: 5.4, high: 48.6, source: 'calibrated to WHO''s 303 of 1,113 child cases with HIV in 2023'}
  disease.detection:
    age 0-4: {value: 0.257, low: 0.183, high: 0.42, source: 'WHO, 2023: 591 notified of 2,296 estimated'}
    age 5-14: {value: 0.259, low: 0.184, high: 0.422, source: 'WHO, 2023: 545 notified of 2,104 estimated'}
  coverage.contacts: {value: 0.9, source: 'assumed: 90%, or halfway from today''s to 100% if that is more'}
