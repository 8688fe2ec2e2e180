package problems

func nash() Info {
	info := game()
	info.ID = "nash"
	return info
}
