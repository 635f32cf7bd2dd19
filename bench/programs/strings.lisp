;;; -*- Mode: Lisp; Package: User; Base: 10 -*-
;;; Strings: writing records with FORMAT, reading them back, and taking text apart.

(defvar *words* '("alpha" "Bravo" "charlie" "DELTA" "echo" "Foxtrot" "golf" "hotel" "India" "juliett" "kilo"))

(defun pick (n) (nth (remainder n 11) *words*))

(defun record-text (n)
  (format nil "(item ~D :name ~S :tags (~{~A~^ ~}) :code ~5,'0D :state ~[new~;used~;lost~])"
          n (pick n) (list (pick (+ n 3)) (pick (* n 5))) (remainder (* n 37) 9973) (remainder n 3)))

(defun record-weight (record)
  (+ (cadr record) (string-length (nth 3 record)) (string-length (string (car (nth 5 record)))) (nth 7 record)))

(defun round-trip (count)
  (let ((sum 0))
    (dotimes (n count sum)
      (incf sum (record-weight (read-from-string (record-text n)))))))

(defun summary (n)
  (with-output-to-string (stream)
    (dotimes (i 20)
      (format stream "  ~10A~6D unit~:P of ~A; " (pick (+ n i)) (* i i) (pick i)))))

(defun split (text)
  (do ((start 0 (1+ end)) (end) (pieces nil))
      ((null (setq end (string-search-char #/; text start))) (nreverse pieces))
    (push (string-trim " " (substring text start end)) pieces)))

(defun count-vowels (text)
  (let ((count 0))
    (dotimes (i (string-length text) count)
      (if (memq (aref text i) '(#/A #/E #/I #/O #/U)) (incf count)))))

(defun digest (count)
  (let ((seen (make-equal-hash-table)) (sum 0))
    (dotimes (n count sum)
      (dolist (line (sort (split (summary n)) #'string-lessp))
        (let ((key (string-append (string-upcase line) "-" (string-reverse (pick n)))))
          (puthash key (1+ (or (gethash key seen) 0)) seen)
          (incf sum (+ (count-vowels key) (or (string-search "units" line) 0) (logand (gethash key seen) 3)))
          (if (string-equal (substring line 0 4) "echo") (incf sum)))))))

(print (round-trip 200000))
(print (digest 15000))
