yes '1 +' | head -n 250001 | sed '$s/+/;/' | gravlex check -
