;;; The Common Lisp twin of strings.lisp.

(defvar *words* '("alpha" "Bravo" "charlie" "DELTA" "echo" "Foxtrot" "golf" "hotel" "India" "juliett" "kilo"))

;; Zetalisp's printer has no pretty-printing to pay for.
(setq *print-pretty* nil)

(defun pick (n) (nth (rem n 11) *words*))

(defun record-text (n)
  (format nil "(item ~D :name ~S :tags (~{~A~^ ~}) :code ~5,'0D :state ~[new~;used~;lost~])"
          n (pick n) (list (pick (+ n 3)) (pick (* n 5))) (rem (* n 37) 9973) (rem n 3)))

(defun record-weight (record)
  (+ (cadr record) (length (nth 3 record)) (length (string (car (nth 5 record)))) (nth 7 record)))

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
      ((null (setq end (position #\; text :start start))) (nreverse pieces))
    (push (string-trim " " (subseq text start end)) pieces)))

(defun count-vowels (text)
  (let ((count 0))
    (dotimes (i (length text) count)
      (if (member (char text i) '(#\A #\E #\I #\O #\U)) (incf count)))))

(defun digest (count)
  (let ((seen (make-hash-table :test #'equal)) (sum 0))
    (dotimes (n count sum)
      (dolist (line (sort (split (summary n)) #'string-lessp))
        (let ((key (concatenate 'string (string-upcase line) "-" (reverse (pick n)))))
          (setf (gethash key seen) (1+ (or (gethash key seen) 0)))
          (incf sum (+ (count-vowels key) (or (search "units" line :test #'char-equal) 0) (logand (gethash key seen) 3)))
          (if (string-equal (subseq line 0 4) "echo") (incf sum)))))))

(print (round-trip 200000))
(print (digest 15000))
