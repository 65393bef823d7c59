from .base_case import readable_comparison as readable_comparison
