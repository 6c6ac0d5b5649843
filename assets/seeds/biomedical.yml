# Chemicals and diseases in medical abstracts. Their names need no capital.
Chemical:
  lowercase: true
  concepts: [drug, chemical, compound, medication, medicine, agent, substance, antibiotic,
             inhibitor, antagonist, agonist, blocker, analgesic, anesthetic, antidepressant,
             anticonvulsant, diuretic, metabolite, derivative, analogue, acid, salt, placebo]
Disease:
  lowercase: true
  concepts: [disease, disorder, syndrome, illness, complication, symptom, infection, injury,
             failure, dysfunction, deficiency, impairment, damage, abnormality, defect, lesion,
             malignancy, attack]
OTHER: [cell, gene, protein, receptor, enzyme, antibody, tissue, organ, muscle, artery, nerve,
        patient, rat, bacterium, test, surgery, therapy, treatment, dose, injection,
        concentration, pressure, function, response, activity, trial, diagnosis, score]
